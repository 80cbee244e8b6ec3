# A fit for tests that are not about the length of the run.
quick_fit <- function(...) {
  call <- match.call(bayes_rlm, sys.call())
  call[[1]] <- quote(bayes_rlm)
  defaults <- list(chains = 2, iter = 200, seed = 1)
  for (name in setdiff(names(defaults), names(call))) call[[name]] <- defaults[[name]]
  withCallingHandlers(
    eval(call, parent.frame()),
    bayesianrobustj_short_run = function(warning) invokeRestart("muffleWarning")
  )
}

ozone_model <- cbind(Ozone, Solar.R) ~ Wind + Temp

# Expects one of our own errors, of this kind, whose message has each of these texts.
expect_refusal <- function(code, kind, ...) {
  error <- expect_error(code, class = paste0("bayesianrobustj_", kind))
  for (text in c(...)) expect_match(conditionMessage(error), text, fixed = TRUE)
}
