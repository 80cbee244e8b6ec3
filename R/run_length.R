# The check after every run. summary() has posterior's rank-normalised diagnostics; these are the
# plain ones, on at most 1,000 draws a chain, so that they cost little beside the sampling.

screen_draws <- function(draws, chains, columns = seq_len(ncol(draws))) {
  length <- nrow(draws) / chains
  within <- seq.int(1, length, by = ceiling(length / max(1000, 4000 / chains)))
  rows <- c(outer(within, (seq_len(chains) - 1) * length, "+"))
  # Blocks this small stay in the processor's cache on their way to Java.
  blocks <- split(columns, (seq_along(columns) - 1) %/% 64)
  found <- lapply(blocks, function(block) {
    engine_query("screen", "[D", doubles(draws[rows, block]), length(block), as.integer(chains))
  })
  matrix(unlist(found), 2, dimnames = list(c("rhat", "ess"), colnames(draws)[columns]))
}

check_run_length <- function(fit) {
  chains <- fit$settings$chains
  length <- nrow(fit$draws) / chains
  faults <- if (length < 8) {
    paste("it has", counted(length, "draw"), "a chain, too few for R-hat or ESS")
  } else {
    found <- screen_draws(fit$draws, chains, distinct_columns(fit))
    worst <- c(which.max(found["rhat", ]), which.min(found["ess", ]))
    rhat <- found["rhat", worst[1]]
    ess <- found["ess", worst[2]]
    names <- colnames(found)[worst]
    c(
      if (isTRUE(rhat > 1.05)) paste0("R-hat is ", round(rhat, 2), " for ", names[1]),
      if (isTRUE(ess < 100 * chains)) {
        paste0("the effective sample size (ESS) is ", round(ess), " for ", names[2])
      }
    )
  }
  if (length(faults) > 0) {
    caution(
      "short_run", "The run is too short to trust: ", enumerate(faults), ". Raise `iter`, or go ",
      "on with resume(fit, ", format(2 * fit$settings$iter, scientific = FALSE), ")."
    )
  }
}
