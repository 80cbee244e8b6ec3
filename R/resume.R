#' Run a fit's chains further
#'
#' The result has exactly the draws of one long run with the same seed, warm-up and thinning, even
#' after [saveRDS()] and in another R process. Another machine may round differently: see "Repeating
#' a run" in [bayes_rlm()].
#'
#' @param fit A fit from [bayes_rlm()] or [last_fit()].
#' @param iter A positive whole number: how many more iterations each chain makes. Leave it out to
#'   finish an interrupted run.
#' @inheritParams bayes_rlm
#' @return A [fit][bayes_rlm_fit] with the old draws and the new.
#' @examples
#' fit <- bayes_rlm(stack.loss ~ ., stackloss, seed = 1)
#' dim(as.matrix(resume(fit, 1000)))
#' @export
resume <- function(fit, iter, cores = getOption("mc.cores", 2), distribute = FALSE,
                   refresh = as.numeric(interactive())) {
  fit <- check_fit(fit, needs_draws = FALSE)
  how <- check_execution(cores, distribute, refresh)
  if (!missing(iter)) {
    total <- fit$iteration + as.double(check_count(iter))
    fit$settings$iter <- check_count(total, name = "iter, with the iterations already made,")
    fit$call$iter <- total
    fit$call$warmup <- as.double(fit$settings$warmup)
  } else if (fit$iteration == fit$settings$iter) {
    refuse("bad_argument", "`iter` is missing: say how many more iterations to make.")
  }
  extend_fit(fit, how)
}
