#' Recover an interrupted run
#'
#' When Ctrl-C or [setTimeLimit()] stops [bayes_rlm()] or [resume()], all the chains stop at the
#' same iteration and what they have drawn is kept. The condition that is signalled carries it too,
#' as `fit`. R is back within a second, or after one iteration of every chain if that takes longer.
#' Chains on the workers of `distribute = TRUE` are not kept.
#'
#' @return The [fit][bayes_rlm_fit] of the last interrupted run in this R session. If it stopped in
#'   the warm-up it has no draws yet. Either way, [resume()] goes on from it.
#' @examples
#' \donttest{
#' try({
#'   setTimeLimit(elapsed = 2, transient = TRUE)
#'   bayes_rlm(stack.loss ~ ., stackloss, iter = 1e9, warmup = 1000, thin = 1e4)
#' })
#' try(last_fit())
#' }
#' @export
last_fit <- function() {
  the$last_fit %||% refuse("no_fit", "No run has been interrupted in this R session.")
}

# Keeps the fit, and lets the interrupt or the error go on its way.
pass_on_interruption <- function(condition, fit) {
  the$last_fit <- fit
  condition$fit <- fit
  note <- paste0(
    "Stopped at iteration ", big(fit$iteration), " of ", big(fit$settings$iter), ". last_fit() ",
    "has the run so far, and resume(last_fit()) finishes it."
  )
  condition$message <- paste(c(condition$message, note), collapse = "\n")
  class(condition) <- c("bayesianrobustj_interrupted", class(condition))
  if (inherits(condition, "error")) {
    condition["call"] <- list(NULL)
    stop(condition)
  }
  signalCondition(condition)
  inform("interrupted_note", note)
  invokeRestart("abort")
}
