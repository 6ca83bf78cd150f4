# Points, stops, the spacing and the period, as numbers of one type and one unit.

seconds_in <- c(secs = 1, mins = 60, hours = 3600, days = 86400, weeks = 604800)

kind_of <- function(x) {
  kinds <- c("Date", "POSIXt", "difftime")
  c(kinds[inherits(x, kinds, which = TRUE) > 0], "numbers")[1]
}

# What the numbers in times count, or NULL.
units_of <- function(x) {
  switch(kind_of(x), Date = "days", POSIXt = "secs", difftime = attr(x, "units"))
}

in_units <- function(x, units) {
  if (identical(units_of(x), units)) {
    return(x)
  }
  as.vector(unclass(x)) * seconds_in[[units_of(x)]] / seconds_in[[units]]
}

as_positions <- function(name, x) {
  if (inherits(x, "POSIXlt")) x <- as.POSIXct(x)
  bare <- if (kind_of(x) == "numbers") x else unclass(x)
  refuse_other_than_numbers(name, bare, "numbers or times")
  if (length(x) > .Machine$integer.max) refuse(name, " is too long for integer indices; split it")
  refuse_missing(name, x, bad_point)
  x
}

as_distance <- function(name, x, units) {
  is_time <- kind_of(x) == "difftime"
  if (!is_time) refuse_other_than_numbers(name, x, "a number or a difftime")
  refuse_other_than_one(name, x)
  size <- if (is_integer64(x)) sum(c(2^32, 1) * unlist(halves(x))) else as.vector(unclass(x))
  if (size < 0) refuse(name, " is ", size, "; give a distance that is not negative")
  if (name == "period" && size == 0) refuse("period is 0; give a length above 0, or NULL")
  refuse_other_kind(name, size, is_time, !is.null(units))
  if (is_time) in_units(x, units) else x
}

# Only 0 is the same in every unit.
refuse_other_kind <- function(name, size, is_time, are_times) {
  if (is_time && !are_times) {
    refuse(name, " is a difftime, but the points are not times; give a number")
  }
  if (!is_time && are_times && size != 0) {
    remedy <- paste0("give as.difftime(", size, ", units = ...)")
    refuse(name, " is a bare number, but the points are times; ", remedy)
  }
}

as_stops <- function(x, points) {
  x <- as_positions("stops", x)
  refuse_length("stops", x, length(points))
  if (kind_of(x) != kind_of(points)) {
    refuse("stops are ", kind_of(x), " but points are ", kind_of(points), "; give one kind")
  }
  in_units(x, units_of(points))
}

as_axis <- function(given) {
  points <- as_positions("points", given$points)
  units <- units_of(points)
  axis <- Filter(Negate(is.null), list(
    points = points,
    stops = if (!is.null(given$stops)) as_stops(given$stops, points),
    spacing = if ("spacing" %in% names(given)) as_distance("spacing", given$spacing, units),
    period = if (!is.null(given$period)) as_distance("period", given$period, units)
  ))
  keeps_integer64 <- is_integer64(points) && stays_whole(axis)
  is_left <- vapply(axis, is_integer64, NA) & keeps_integer64
  axis[!is_left] <- Map(as_doubles, names(axis)[!is_left], axis[!is_left])
  c(axis, list(units = units))
}

# Whether the stops and the period can be integers too. A spacing is just rounded up.
stays_whole <- function(axis) {
  period <- axis$period
  is_whole <- is.null(period) || is_integer64(period) || (period < 2^64 && period == trunc(period))
  is_whole && (is.null(axis$stops) || is_integer64(axis$stops))
}
