#' When a chain can be trusted: the convergence certificate
#'
#' Checks the conditions in section 4 of Li, Qin and Jones (2022), for a fit or before any sampling.
#' Below, n is the count of rows in the chain, p of predictor columns, d of responses, and
#' \eqn{d_i} of the cells that row i observes; m and A are the [prior]'s.
#'
#' **H1** makes the P step proper. Put the responses in monotone order, the least observed first.
#' For each l, the rows that observe responses l to d must give \[X Y\] on them full rank,
#' and must number more than p + d - m + l - 1. Where the data are not monotone, `h1` is of the
#' complete rows. A positive definite A can make the P step proper though H1's rank fails.
#'
#' **H2** makes the I step proper: the [mixing] law has a finite moment of order d/2.
#'
#' @section The guarantees:
#' * `"geometric"`: the chain is DA, its P step is proper, H2 holds, and near the origin the mixing
#'   law is zero, or faster than polynomial, or polynomial with a power
#'   c > (n - p + m - min \eqn{d_i})/2. The posterior is proper, and Monte Carlo standard errors
#'   are valid for quantities with a little more than a finite posterior variance. It does not say
#'   how fast the rate is, nor that your run is long enough.
#' * `"harris"`: H2 holds and some part of the data has a proper posterior. That is so if the
#'   complete rows, or a larger monotone part, meet the line above with their own n and \eqn{d_i};
#'   if the prior is Jeffreys and the complete rows have rank p + d (Fernandez and Steel 1999); or
#'   if A is positive definite and m > 2d - 1. Averages of quantities with a posterior mean then
#'   converge, for almost every data set. That leaves out data with many ties, and it does not
#'   promise valid standard errors. The usual t(4) fit lands here.
#' * `"none"`: the theorems are silent, as for `mix_t(NULL)`. They give sufficient conditions only,
#'   so this is information and not a warning.
#'
#' None of them says that the model fits the data, or that the responses are missing at random.
#'
#' @param formula A fit from [bayes_rlm()], or a formula as for that function.
#' @inheritParams bayes_rlm
#' @return A list with the flags `h1` and `h2`, the string `guarantee`, and a string `reason` that
#'   has the numbers.
#' @inherit BayesianrobustJ-package references
#' @examples
#' ergodicity(stack.loss ~ ., stackloss, mix_t(4))
#' ergodicity(stack.loss ~ ., stackloss, mix_gig(1, 1, -0.5))
#' @export
ergodicity <- function(formula, data, mixing = mix_t(4), prior = NULL,
                       algorithm = c("auto", "da", "dai"), subset, weights) {
  call <- match.call()
  if (inherits(formula, "bayes_rlm")) {
    if (length(call) > 2) refuse("bad_argument", "With a fit, give no other argument.")
    return(check_fit(formula, needs_draws = FALSE)$ergodicity)
  }
  model <- make_design(formula, if (!missing(data)) data, call$subset, call$weights, parent.frame())
  model$mixing <- check_mixing(mixing)
  model$prior <- model_prior(prior, colnames(model$y))
  model$settings <- list(algorithm = check_choice(algorithm, c("auto", "da", "dai")))
  job <- open_job(model, vector = FALSE)
  on.exit(close_job(job))
  examine_model(job, model)
  job_prior(job, model)
  job_certificate(job)
}

job_certificate <- function(job) {
  found <- engine_call(job, "certificate", "[S")
  structure(
    list(h1 = found[1] == "true", h2 = found[2] == "true", guarantee = found[3], reason = found[4]),
    class = "bayes_ergodicity"
  )
}

#' @export
format.bayes_ergodicity <- function(x, ...) {
  meaning <- c(
    geometric = "geometric (Monte Carlo errors are valid",
    harris = "harris (averages converge",
    none = "none (the theorems are silent"
  )
  verdict <- ifelse(c(x$h1, x$h2), "holds", "fails")
  paste0(meaning[[x$guarantee]], "; H1 ", verdict[1], ", H2 ", verdict[2], ")")
}

#' @export
print.bayes_ergodicity <- function(x, ...) {
  writeLines(c(paste("Guarantee:", format(x)), strwrap(x$reason)))
  invisible(x)
}
