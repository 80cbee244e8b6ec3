library(testthat)
library(BayesianrobustJ)

test_check("BayesianrobustJ")
