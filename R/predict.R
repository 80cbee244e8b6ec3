#' Predictions and their intervals
#'
#' Gives the posterior mean of \eqn{B'x} plus any offset: the centre of each response's law, and its
#' mean if it has one. Responses in `newdata` are ignored; [impute()] conditions on them.
#'
#' Confidence limits are posterior quantiles of that centre. Prediction limits are quantiles of a
#' new response under the fit's own error law, each response on its own. All rows share one
#' stratified sample of errors, which comes from the fit's seed. So the answer is the same each
#' time, R's random stream is left alone, and a row's limits do not depend on the other rows.
#'
#' @param object A fit from [bayes_rlm()].
#' @param newdata A data frame or a list with the predictors, or `NULL` for the fit's own rows.
#'   Terms such as `poly(x, 2)` keep the basis of the fit. A new level, an `NA` or a changed type is
#'   an error.
#' @param interval A string: `"none"`, `"confidence"` or `"prediction"`.
#' @param level A number between 0 and 1: the probability of the interval. For prediction limits it
#'   is at most 0.9999.
#' @param weights The rows' precision weights, for prediction limits: one number, one for each row,
#'   or a one-sided formula to evaluate in `newdata`. As in [predict.lm()], the default is the fit's
#'   weights for its own rows, and 1 for new rows, with a warning if the fit is weighted. A weight
#'   of 0 counts as 1.
#' @param cores A positive whole number: the most threads to use. The result does not depend on it.
#' @param ... Must be empty.
#' @return A matrix of rows by responses. With an interval, an array whose third dimension is `fit`,
#'   `lwr` and `upr`.
#' @seealso [posterior_predict.bayes_rlm()] for the draws themselves.
#' @examples
#' fit <- bayes_rlm(cbind(log(Ozone), Solar.R) ~ Wind + Temp, airquality, seed = 1)
#' days <- data.frame(Wind = c(5, 15), Temp = c(90, 60), row.names = c("hot", "cool"))
#' predict(fit, days)
#'
#' # Limits carry over to the response's own scale
#' exp(predict(fit, days, interval = "prediction", level = 0.9)[, "log(Ozone)", ])
#' @importFrom stats predict
#' @export
predict.bayes_rlm <- function(object, newdata = NULL,
                              interval = c("none", "confidence", "prediction"), level = 0.95,
                              weights = NULL, cores = getOption("mc.cores", 2), ...) {
  check_no_dots(...)
  fit <- check_fit(object)
  interval <- check_choice(interval, c("none", "confidence", "prediction"))
  level <- check_probability(level)
  rows <- model_rows(fit, newdata, weights)
  centres <- rows$x %*% coef(fit) + (rows$offset %||% 0)
  rownames(centres) <- rows$names
  if (interval == "none") {
    return(centres)
  }
  limits_by <- function(...) {
    draws_table(fit, seq_len(nrow(fit$draws)), rows, c(dim(centres), 2), cores, ...)
  }
  limits <- if (interval == "confidence") {
    limits_by("confidenceLimits", level)
  } else {
    if (level > 0.9999) refuse_argument("level", "at most 0.9999 for prediction limits", level)
    if (is.null(rows$weights) && !is.null(fit$weights)) caution_unit_weights()
    limits_by("predictionLimits", level, fit$settings$seed)
  }
  array(
    c(centres, limits), c(dim(centres), 3),
    list(rows$names, colnames(fit$y), c("fit", "lwr", "upr"))
  )
}
