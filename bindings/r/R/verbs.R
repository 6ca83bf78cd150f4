# The verbs. Each hands all its arguments to call_library().

lr_solve <- function(points, k, h = 1, groups = NULL, required = NULL, weights = NULL,
                     stops = NULL, each = NULL, placement = "even", period = NULL,
                     ends = "isolated", order = "any", algorithm = "auto") {
  call_library("solve", as.list(environment()), sys.call())[c("indices", "cost")]
}

lr_decide <- function(points, k, spacing, h = 1, groups = NULL, required = NULL,
                      weights = NULL, stops = NULL, each = NULL, placement = "even",
                      period = NULL, ends = "isolated", order = "any", algorithm = "auto") {
  call_library("decide", as.list(environment()), sys.call())$indices
}

lr_thin <- function(points, spacing, h = 1, groups = NULL, required = NULL, weights = NULL,
                    stops = NULL, each = NULL, placement = "even", period = NULL,
                    ends = "isolated", order = "any", algorithm = "auto") {
  call_library("thin", as.list(environment()), sys.call())$indices
}

lr_cost <- function(points, indices, h = 1, groups = NULL, required = NULL, weights = NULL,
                    stops = NULL, each = NULL, placement = "even", period = NULL,
                    ends = "isolated", order = "any", algorithm = "auto") {
  call_library("cost", as.list(environment()), sys.call())$cost
}
