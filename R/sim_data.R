#' Simulated regression data with t errors
#'
#' The example data of the package Bayesianrobust, made again from their recipe.
#'
#' After `set.seed(1)`, `x` is 50 standard normals. The responses are
#' `0.8 + 0.4 x` and `0.5 + 0.3 x`, plus bivariate t errors with 4 degrees of
#' freedom, unit scales and correlation 0.6.
#'
#' @format A numeric matrix of 50 rows, with no missing cell. Its columns are
#'   the responses `yr1` and `yr2`, and the predictor `x`.
#' @seealso [dageneral()]
#' @examples
#' coef(lm(cbind(yr1, yr2) ~ x, as.data.frame(sim_data)))
#' @name sim_data
#' @docType data
#' @usage sim_data
#' @keywords datasets
NULL
