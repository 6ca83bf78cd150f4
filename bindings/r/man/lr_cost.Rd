\name{lr_cost}
\alias{lr_cost}
\title{The Cost of Your Own Picks}
\description{Measures how far apart some picks are. Weights and quotas do not affect it.}
\usage{
lr_cost(points, indices, h = 1, groups = NULL, required = NULL,
  weights = NULL, stops = NULL, each = NULL, placement = "even",
  period = NULL, ends = "isolated", order = "any", algorithm = "auto")
}
\arguments{
\lrPoints
\item{indices}{Your picks: distinct indices from 1 in any order, or a logical mask. They must include the required ones.}
\lrOptions
}
\details{\lrDetails}
\value{\lrCost}
\seealso{\code{\link{lr_solve}}, \code{\link{lr_decide}}, \code{\link{lr_thin}}}
\examples{
days <- as.Date("2026-01-01") + c(0, 4, 5, 10)
lr_cost(days, c(1, 2, 4))
}
