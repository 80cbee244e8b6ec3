original_file <- function(...) test_path("reference", "original", ...)

original_input <- function(name) {
  table <- as.matrix(read.csv(original_file("inputs", paste0(name, ".csv"))))
  part <- function(prefix) {
    table[, startsWith(colnames(table), prefix), drop = FALSE]
  }
  list(x = part("x"), y = part("y"), within = part("k") == 1)
}

# The arguments `m` and `A` of a row of either reference's `cases.csv`.
recorded_prior <- function(case, d) {
  a <- matrix(case$a_off, d, d)
  diag(a) <- case$a_diag
  list(m = if (is.na(case$m)) d else case$m, A = a)
}

# The largest difference of two chains, in interquartile ranges of its column.
chain_gap <- function(found, expected) {
  ranges <- apply(expected[-1, , drop = FALSE], 2, IQR)
  max(t(abs(found - expected)) / ranges)
}

seeded_samples <- function(result, seed = 1) {
  withr::with_seed(seed, result$samples)
}

# withr::local_seed() leaves the kinds changed if there was no seed before it.
local_generator <- function(..., env = parent.frame()) {
  before <- random_seed()
  withr::defer(assign(".Random.seed", before, globalenv()), env) # nolint: object_name_linter.
  set.seed(...)
}

# Standard errors of the columns' means, from 50 batches.
batch_errors <- function(draws) {
  batch <- ceiling(seq_len(nrow(draws)) * 50 / nrow(draws))
  apply(rowsum(draws + 0, batch) / tabulate(batch), 2, sd) / sqrt(50)
}

# Five standard errors, on 49 degrees of freedom or more, are exceeded by a
# column about once in 100,000 times.
expect_means <- function(draws, expected, expected_errors = 0) {
  errors <- sqrt(batch_errors(draws)^2 + expected_errors^2)
  expect_lt(max(abs(colMeans(draws) - expected) / errors), 5)
}

expect_same_means <- function(draws, others, warmup = 200) {
  others <- others[-seq_len(warmup), , drop = FALSE]
  draws <- draws[-seq_len(warmup), , drop = FALSE]
  expect_means(draws, colMeans(others), batch_errors(others))
}
