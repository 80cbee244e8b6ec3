# The benchmark problems: t(4) errors, correlated at 0.6 between neighbouring responses.
# `paper` and `wide` are monotone; the others lack 10% of their cells at random.

workload_sizes <- list(
  paper = c(n = 50, p = 2, d = 2),
  mid = c(n = 2000, p = 10, d = 5),
  tall = c(n = 1e5, p = 10, d = 5),
  huge = c(n = 1e6, p = 10, d = 5),
  wide = c(n = 500, p = 100, d = 20),
  wide_ragged = c(n = 500, p = 100, d = 20)
)

workload <- function(name) {
  n <- workload_sizes[[name]][["n"]]
  p <- workload_sizes[[name]][["p"]]
  d <- workload_sizes[[name]][["d"]]
  set.seed(20)
  x <- cbind(1, matrix(rnorm(n * (p - 1)), n))
  y <- x %*% matrix(rnorm(p * d), p)
  y <- y + matrix(rnorm(n * d), n) %*% chol(0.6^abs(outer(1:d, 1:d, "-"))) / sqrt(rgamma(n, 2, 2))
  if (name == "paper") {
    y[41:50, 1] <- NA
  } else if (name == "wide") {
    for (j in 1:(d - 1)) y[(n - 5 * (d - j) + 1):n, j] <- NA
  } else {
    lost <- matrix(runif(n * d) < 0.1, n)
    lost[rowSums(lost) == d, ] <- FALSE
    y[lost] <- NA
  }
  list(x = x, y = y)
}
