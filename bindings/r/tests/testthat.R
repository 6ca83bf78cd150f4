library(testthat)
library(lrdisp)

test_check("lrdisp")
