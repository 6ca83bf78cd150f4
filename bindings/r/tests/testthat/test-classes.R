t0 <- as.POSIXct("2026-03-04 10:00", tz = "UTC")
secs <- function(x) as.difftime(x, units = "secs")
expect_refusal <- function(call, text) testthat::expect_error(call, text, class = "lrdisp_error")

test_that("a length of time is a spacing in any class", {
  offsets <- 60 * c(0, 10, 20, 40, 180)
  spacings <- list(
    lubridate::minutes(30), lubridate::dminutes(30), lubridate::interval(t0, t0 + 1800),
    data.table::as.ITime("00:30:00"), hms::hms(minutes = 30), chron::times(1 / 48),
    nanotime::as.nanoduration(1800e9), I(secs(1800))
  )
  clocks <- list(
    t0 + offsets, secs(offsets), data.table::as.ITime(offsets), hms::hms(offsets),
    lubridate::seconds_to_period(offsets), lubridate::dseconds(offsets),
    chron::chron(20000 + offsets / 86400), nanotime::as.nanotime(t0 + offsets),
    as.Date("2026-01-01") + offsets / 86400, S4Vectors::Rle(offsets)
  )
  for (spacing in spacings) {
    for (points in clocks[-10]) expect_identical(lr_thin(points, spacing), c(1L, 4L, 5L))
    expect_refusal(lr_thin(clocks[[10]], spacing), "the points are not times")
  }
  expect_identical(lr_thin(data.table::as.IDate(t0) + 0:7, lubridate::weeks(1)), c(1L, 8L))
  for (long in list(months(1), lubridate::years(1))) {
    expect_refusal(lr_thin(t0, long), "no fixed length")
  }
  expect_refusal(lr_thin(t0, t0), "class POSIXct")
  expect_refusal(lr_thin(lubridate::interval(t0, t0 + 1:2), 1), "int_start")
  expect_refusal(lr_solve(1:9, lubridate::minutes(3)), "whole number")
})

test_that("beside a time that is also a number, a bare number counts its unit", {
  for (points in list(data.table::as.ITime(c(0, 90, 200)), lubridate::dseconds(c(0, 90, 200)))) {
    expect_identical(lr_thin(points, 150), c(1L, 3L))
    expect_identical(lr_cost(points, 1:3, stops = c(10.5, 90, 200)), 79.5)
  }
  expect_identical(lr_cost(lubridate::minutes(c(1, 3)), 1:2), 120)
})

test_that("instants go round a period by the clock of their zone", {
  day <- as.difftime(1, units = "days")
  times <- as.POSIXct(c("2026-01-15 08:00", "2026-07-15 08:00", "2026-07-16 00:30"), "Europe/Paris")
  for (points in list(times, as.POSIXlt(times), times + 0.25)) {
    expect_identical(lr_cost(points, 1:2, period = day), secs(0))
    best <- lr_solve(points, 3, period = lubridate::days(1), order = "sorted")
    expect_identical(best$indices, c(3L, 1L, 2L))
  }
  expect_identical(lr_cost(as.Date("2026-01-01") + c(0, 13), 1:2, period = 7 * day), day)
})

test_that("a unit that may differ from the points' is refused", {
  with_unit <- function(x, unit) units::set_units(x, unit, mode = "standard")
  km <- with_unit(c(0, 1, 2), "km")
  for (spacing in list(2, with_unit(2, "km"), I(2))) {
    expect_identical(lr_thin(km, spacing), c(1L, 3L))
  }
  expect_identical(lr_thin(km, stops = km * 2.5), c(1L, 3L))
  for (points in list(km, 0:2)) {
    expect_refusal(lr_thin(points, with_unit(500, "m")), "another unit")
    expect_refusal(lr_solve(points, 1, period = with_unit(5000, "m")), "another unit")
    expect_refusal(lr_thin(points, stops = with_unit(km, "m")), "another unit")
  }
  expect_refusal(lr_thin(t0, with_unit(5, "min")), "give a difftime")
  expect_refusal(lr_thin(1:3, structure(2, class = "furlongs")), "class furlongs")
})

test_that("labels differ by their text, in any encoding and locale", {
  utf8 <- c("Z\xc3\xbcrich", "Gen\xc3\xa8ve", "Bern")
  unmarked <- function(text) `Encoding<-`(text, "unknown")
  latin <- unmarked(iconv(utf8, "UTF-8", "latin1"))
  for (labels in list(latin, unmarked(utf8), `Encoding<-`(utf8, "bytes"))) {
    expect_identical(lr_thin(1:3, 10, groups = labels), 3:1)
  }
  alike <- c(unmarked(utf8), `Encoding<-`(utf8, "UTF-8"), `Encoding<-`(latin, "latin1"))
  expect_identical(lr_thin(1:9, 10, groups = alike, placement = "greedy"), 3:1)
})

test_that("labels are whole values, whatever part of them is stored as numbers", {
  labels <- c(2, 2, 1, 3)
  for (groups in list(
    S4Vectors::Rle(factor(c("z", "z", "y", "a"), c("y", "z", "a"))), rle(labels),
    lubridate::minutes(labels), months(labels), lubridate::interval(t0 + labels, t0 + labels + 5),
    numeric_version(paste0("1.", labels)), list(S4Vectors::Rle(labels), rep("a", 4))
  )) {
    expect_identical(lr_thin(1:4, 9, groups = groups, placement = "greedy"), c(3L, 1L, 4L))
  }
})

test_that("truth values and times are weights", {
  for (weights in list(
    c(FALSE, TRUE, FALSE), as.Date("2026-01-01") + c(1, 3, 2), t0 + c(1, 3, 2),
    lubridate::minutes(c(1, 3, 2)), S4Vectors::Rle(c(1, 3, 2)),
    nanotime::as.nanotime(t0) + c(1, 3, 2),
    nanotime::as.nanotime(t0) + 1000 * c(1, 3, 2)
  )) {
    expect_identical(lr_thin(1:3, 9, weights = weights), 2L)
  }
})

test_that("nanoseconds keep their order as weights, and whole microseconds their sums", {
  now <- nanotime::as.nanotime(t0)
  later <- c(5, 0, 900, 5, 6, 901)
  for (k in 1:6) {
    best <- lr_decide(1:6, k, 0, weights = now + later, placement = "strongest")
    expect_identical(best, sort(order(-later)[1:k]))
  }
  set.seed(1)
  for (round in 1:20) {
    micros <- sample(4, 9, replace = TRUE)
    expected <- lr_decide(1:9, 3, 3, weights = micros)
    expect_identical(lr_decide(1:9, 3, 3, weights = now + 1000 * micros), expected)
  }
})

test_that("a value that its class takes for missing is refused", {
  for (x in list(
    haven::labelled_spss(c(1, 99, 3), na_values = 99),
    haven::labelled_spss(c(1, 99, 3), na_range = c(90, Inf))
  )) {
    expect_true(is.na(x)[2])
    expect_refusal(lr_solve(x, 2), "points\\[2\\] is 99, which its class takes for missing")
    expect_refusal(lr_thin(1:3, stops = x), "stops\\[2\\]")
    expect_refusal(lr_thin(1:3, 1, weights = x), "weights\\[2\\]")
    expect_refusal(lr_thin(1:3, 1, groups = x), "groups\\[2\\]")
    expect_refusal(lr_thin(1:99, 1, required = x), "required\\[2\\]")
    expect_refusal(lr_thin(1:3, x[2]), "spacing is NA")
    expect_refusal(lr_solve(1:99, x[2]), "k is NA")
    expect_identical(lr_thin(x[-2], 1), 1:2)
  }
  registerS3method("is.na", "coded", function(x) unclass(x) < 0)
  expect_refusal(lr_solve(structure(c(1, -9), class = "coded"), 2), "points\\[2\\] is -9")
})

test_that("a share of the best spacing is shown as two calls", {
  expect_refusal(lr_decide(1:9, 2, "85%"), "lr_solve.*lr_decide\\(points, k, 0.85 \\* best\\)")
})

test_that("a quota or stops need no spacing", {
  expect_identical(lr_thin(t0 + 1:5, each = 2), c(1L, 5L))
  expect_identical(lr_thin(c(0, 5, 9), stops = c(7, 6, 9)), 2:3)
  expect_identical(lr_decide(c(0, 5, 9), 2, stops = c(7, 6, 9)), 2:3)
  expect_refusal(lr_thin(1:3), "spacing is missing")
})

test_that("a cover with a count or stops needs no max_gap", {
  scenes <- c(0, 20, 30, 40, 85, 100)
  for (points in list(scenes, t0 + scenes / 10, bit64::as.integer64(scenes))) {
    expect_identical(lr_cover(points, each = 4), c(1L, 4L, 5L, 6L))
  }
  starts <- c(0, 40, 90, 180)
  expect_identical(lr_cover(t0 + starts, stops = t0 + c(100, 200, 130, 300)), c(1L, 2L, 4L))
  expect_identical(lr_cover(1:5, 2, NULL, NULL, NULL, "greedy", "sorted"), c(1L, 3L, 5L))
  expect_refusal(lr_cover(1:3), "max_gap is missing")
  expect_refusal(lr_cover(1:3, each = 0), "max_gap is missing")
})
