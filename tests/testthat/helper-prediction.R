# One draw's parameters, read by name.
draw_parameters <- function(fit, draw) {
  values <- as.matrix(fit)[draw, ]
  responses <- ncol(coef(fit))
  list(
    B = matrix(values[startsWith(names(values), "B[")], ncol = responses),
    Sigma = matrix(values[startsWith(names(values), "Sigma[")], responses),
    nu = unname(values["nu"])
  )
}

# A fit all of whose draws are the same, so that its predictive law is known exactly.
pinned_fit <- function(fit, coefficients, sigma, draws = 200) {
  fit$draws <- matrix(
    c(coefficients, sigma), draws, ncol(fit$draws),
    byrow = TRUE, dimnames = dimnames(fit$draws)
  )
  fit
}

# Three responses with t errors on 4 degrees of freedom, and the slopes 1, -1 and 0.5.
t_data <- function(rows) {
  x <- rnorm(rows)
  errors <- matrix(rnorm(3 * rows), rows) %*% chol(0.6^abs(outer(1:3, 1:3, "-")))
  y <- outer(x, c(1, -1, 0.5)) + errors / sqrt(rgamma(rows, 2, 2))
  data.frame(x, a = y[, 1], b = y[, 2], c = y[, 3])
}

hide_cells <- function(data, share) {
  for (name in c("a", "b", "c")) data[[name]][runif(nrow(data)) < share] <- NA
  data
}

# Each expectation of these two fails by chance less than once in 10,000 seeds.
expect_mean <- function(values, expected) {
  expect_lt(abs(mean(values) - expected), 4 * sd(values) / sqrt(length(values)))
}

expect_law <- function(values, cdf, ...) expect_gt(ks.test(values, cdf, ...)$p.value, 1e-4)
