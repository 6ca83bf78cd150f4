# Numbers the labels of groups, in their order.

as_labels <- function(x, n, name = "groups") {
  if (inherits(x, "POSIXlt")) x <- as.POSIXct(x)
  if (is.list(x) && length(x) > 0) {
    return(combined(Map(as_labels, x, n, paste0(name, "[[", seq_along(x), "]]"))))
  }
  if (!is.atomic(x) || is.null(x)) {
    refuse(name, " is of class ", class(x)[1], "; give a vector, or a list of some")
  }
  refuse_length(name, x, n)
  refuse_missing(name, x)
  if (is_integer64(x)) combined(halves(x)) else numbered(x)
}

# The codes of a factor serve where they lie.
numbered <- function(x) {
  if (is.factor(x) || (is.integer(x) && min(unclass(x), 0L) == 0)) {
    return(x)
  }
  x <- if (is.raw(x)) as.integer(x) else as.vector(unclass(x))
  distinct <- unique(x)
  if (is.character(x)) distinct <- enc2utf8(distinct)
  match(x, sort(distinct, method = if (is.complex(x)) "shell" else "radix"))
}

# One label for each distinct row of `columns`, which are numbers.
combined <- function(columns) {
  columns <- unname(lapply(columns, function(column) as.vector(unclass(column))))
  rows <- do.call(order, c(columns, method = "radix"))
  is_new <- Reduce(`|`, lapply(columns, function(column) diff(as.double(column[rows])) != 0))
  replace(rows, rows, cumsum(c(1L, is_new))[seq_along(rows)])
}
