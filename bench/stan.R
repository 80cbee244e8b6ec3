# The least effective sample size a second, ours and Stan's. Both count their warm-up.

stan_data <- function(data) {
  pattern <- c(is.na(data$y) %*% 2^seq_len(ncol(data$y)))
  rows <- order(pattern)
  y <- data$y[rows, ]
  last <- cumsum(rle(pattern[rows])$lengths)
  list(
    n = nrow(y), p = ncol(data$x), d = ncol(y), patterns = length(last), nu = 4,
    x = data$x[rows, ], y = replace(y, is.na(y), 0),
    first = c(1, utils::head(last, -1) + 1), last = last,
    count = rowSums(!is.na(y[last, ])), observed = t(apply(is.na(y[last, ]), 1, order))
  )
}

least_ess <- function(draws) min(apply(draws, 2, posterior::ess_bulk))

# NULL if rstan is not installed.
compile_stan <- function() {
  if (requireNamespace("rstan", quietly = TRUE)) {
    # Debian's BH package has no headers of its own.
    boost <- if (!nzchar(system.file("include", package = "BH"))) "/usr/include"
    rstan::stan_model("bench/marginal_t.stan", boost_lib = boost)
  }
}

# Stan is timed by its own clock, which leaves out its compilation and its R code. We are timed
# around the whole call. Each keeps the second half of one chain.
stan_ess_rate <- function(model, data, iter, seed) {
  fit <- rstan::sampling(model, stan_data(data), chains = 1, iter = iter, seed = seed, refresh = 0)
  least_ess(as.matrix(fit, pars = c("B", "Sigma"))) / sum(rstan::get_elapsed_time(fit))
}

our_ess_rate <- function(data, iter, seed) {
  time <- seconds(fit <- fit_workload(data, chains = 1, iter = iter, cores = 1, seed = seed))
  least_ess(as.matrix(fit)) / time
}
