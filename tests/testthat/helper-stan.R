# The posteriors that Stan recorded: see reference/README.md.

read_reference <- function(...) read.csv(test_path("reference", ...))

# The arguments of bayes_rlm() for one case.
stan_case <- function(number) {
  case <- read_reference("posterior", "cases.csv")[number, ]
  if (nzchar(case$formula)) {
    model <- list(formula = as.formula(case$formula), data = eval(str2lang(case$data)))
  } else {
    input <- as.matrix(read_reference("original", "inputs", paste0(case$data, ".csv")))
    part <- function(letter) input[, startsWith(colnames(input), letter), drop = FALSE]
    model <- list(formula = y ~ 0 + x, data = list(x = part("x"), y = part("y")))
  }
  model$mixing <- eval(str2lang(case$mixing))
  if (!is.na(case$m)) {
    size <- ncol(model$data$y)
    model$prior <- prior_iw(case$m, diag(case$a_diag - case$a_off, size) + case$a_off)
  }
  model
}

# The largest gap from Stan, in combined standard errors, over means and 5% and 95% points. Ours
# come from the spread of 50 batches.
gap_from_stan <- function(draws, number) {
  stan <- read_reference("posterior", "summaries.csv")
  stan <- stan[stan$case == number, ]
  stopifnot(nrow(draws) >= 40000, ncol(draws) == nrow(stan))
  gaps <- vapply(seq_len(ncol(draws)), function(k) {
    values <- draws[, k]
    batches <- matrix(values[seq_len(length(values) %/% 50 * 50)], ncol = 50)
    summarise <- function(some) c(mean(some), quantile(some, c(0.05, 0.95), names = FALSE))
    our_variance <- apply(apply(batches, 2, summarise), 1, var) / 50
    their_variance <- unlist(stan[k, c("mcse_mean", "mcse_q5", "mcse_q95")])^2
    gap <- summarise(values) - unlist(stan[k, c("mean", "q5", "q95")])
    max(abs(gap) / sqrt(our_variance + their_variance))
  }, 0)
  max(gaps)
}
