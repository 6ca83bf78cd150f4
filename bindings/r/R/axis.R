# Points, stops and distances, as numbers of one type and one unit.

# `distance` names the verb's own distance, if it has one. C gets that as the spacing.
as_axis <- function(given, distance) {
  points <- given$points
  spacing <- if (is.null(distance)) 0 else given[[distance]]
  is_ready <- is.null(given$stops) && is.null(given$period) && are_ready(points, spacing)
  if (!is_ready) {
    return(converted(given, distance))
  }
  list(points = as.double(points), spacing = as.double(spacing))
}

# Whether both are bare numbers that no check would refuse.
are_ready <- function(points, spacing) {
  are_bare <- is.null(attributes(points)) & is.null(attributes(spacing))
  are_numbers <- are_bare && (is.numeric(points) & is.numeric(spacing) & length(spacing) == 1)
  are_numbers && (length(points) < 2^31 & !anyNA(points) & !is.na(spacing) & spacing >= 0)
}

converted <- function(given, distance) {
  points <- as_positions("points", given$points)
  others <- list(
    stops = if (!is.null(given$stops)) as_stops(given$stops, points),
    spacing = if (!is.null(distance)) as_distance(distance, given[[distance]], points),
    period = if (!is.null(given$period)) as_distance("period", given$period, points)
  )
  measures <- c(list(points = points), others[lengths(others) > 0])
  if (is.null(points$time)) {
    axis <- lapply(measures, `[[`, "numbers")
  } else {
    axis <- in_ticks(measures, identical(distance, "max_gap"))
    if (is.null(measures$period)) warn_of_calendar_days(distance, measures)
  }
  keeps_integer64 <- is_integer64(axis$points) && stays_whole(axis)
  for (name in names(measures)) {
    is_left <- keeps_integer64 && is_integer64(axis[[name]])
    shown <- if (name == "spacing") distance else name
    if (!is_left) axis[[name]] <- as_doubles(shown, axis[[name]])
  }
  axis
}

# A measure: its numbers, the time that they count if any, and the vector that they came from.
as_measure <- function(name, x, wanted) {
  x <- unpacked(x)
  time <- time_of(x)
  list(numbers = numbers_in(name, x, time, wanted), time = time, source = x)
}

as_positions <- function(name, x) {
  if (inherits(x, "Interval")) {
    refuse(name, " are intervals; give int_start() as points, and int_end() as stops")
  }
  positions <- as_measure(name, x, "numbers or times")
  if (length(x) > .Machine$integer.max) refuse(name, " is too long for integer indices; split it")
  refuse_missing(name, positions$numbers, bad_point, positions$source)
  positions
}

kind_of <- function(measure) if (is.null(measure$time)) "numbers" else measure$time$kind

as_stops <- function(x, points) {
  stops <- as_positions("stops", x)
  refuse_length("stops", stops$numbers, length(points$numbers))
  if (is.null(stops$time) && isTRUE(points$time$is_number)) stops$time <- points$time
  if (kind_of(stops) != kind_of(points)) {
    refuse("stops are ", kind_of(stops), " but points are ", kind_of(points), "; give one kind")
  }
  refuse_other_unit("stops", stops, points)
  stops
}

as_distance <- function(name, x, points) {
  if (is_share(x)) refuse_share(name, x)
  wanted <- "a number or a difftime"
  distance <- as_measure(name, x, wanted)
  if (!kind_of(distance) %in% c("numbers", "difftime")) refuse_class(name, x, wanted)
  refuse_other_than_one(name, distance$numbers, distance$source)
  size <- nearest_double(distance$numbers)
  if (size < 0) refuse(name, " is ", size, "; give a distance that is not negative")
  if (name == "period" && size == 0) refuse("period is 0; give a length above 0, or NULL")
  if (is.null(points$time) && !is.null(distance$time)) {
    refuse(name, " is a ", class(x)[1], ", but the points are not times; give a number")
  }
  # Only these two are the same in every unit.
  if (size != 0 && size != Inf) {
    refuse_other_unit(name, distance, points)
    refuse_bare_number(name, size, distance, points)
  }
  if (is.null(distance$time)) distance$time <- list(kind = "difftime", units = points$time$units)
  distance
}

is_share <- function(x) is.character(x) && isTRUE(endsWith(x, "%"))

refuse_share <- function(name, text) {
  share <- suppressWarnings(as.double(sub("%", "", text, fixed = TRUE))) / 100
  refuse(
    name, " is \"", text, "\"; a share of the best spacing takes two calls: ",
    "best <- lr_solve(points, k)$cost, and then lr_decide(points, k, ",
    if (is.na(share)) 0.9 else share, " * best)"
  )
}

# To lubridate, a Period's day is one on the calendar, which has 23 or 25 hours when clocks change.
warn_of_calendar_days <- function(name, measures) {
  distance <- measures$spacing$source
  instants <- measures$points$source
  has_days <- inherits(distance, "Period") && attr(distance, "day") != 0
  if (!(has_days && inherits(instants, "POSIXt"))) {
    return()
  }
  seconds <- floor(c(as.double(instants), as.double(measures$stops$source)))
  if (length(unique(offsets_at(seconds[is.finite(seconds)], instants))) > 1) {
    warning(warningCondition(
      paste0(
        name, " has days or weeks, and the clocks change among these times; each day was taken as ",
        "24 hours, not as a day on the calendar. Say so with ddays(), or to go by the clock, give ",
        "force_tz(points, \"UTC\")"
      ),
      class = "lrdisp_warning", call = users_call()
    ))
  }
}

refuse_bare_number <- function(name, size, distance, points) {
  if (is.null(distance$time) && isFALSE(points$time$is_number)) {
    remedy <- paste0("give as.difftime(", size, ", units = ...)")
    refuse(name, " is a bare number, but the points are times; ", remedy)
  }
}

# A class that is not known may stand only beside its very like.
refuse_other_unit <- function(name, measure, points) {
  marks <- if (is.null(time_of(measure$source))) marks_of(measure$source)
  if (!is.null(marks) && !identical(marks, marks_of(points$source))) {
    refuse(
      name, " is of class ", class(measure$source)[1], ", and may have another unit than the ",
      "points; convert it to theirs, and give ", if (is.null(points$time)) "that, or ",
      if (isFALSE(points$time$is_number)) "a difftime" else "its bare numbers"
    )
  }
}

# Whether the stops and the period can be integers too. A spacing is just rounded.
stays_whole <- function(axis) {
  period <- axis$period
  is_whole <- is.null(period) || is_integer64(period) || (period < 2^64 && period == trunc(period))
  is_whole && (is.null(axis$stops) || is_integer64(axis$stops))
}
