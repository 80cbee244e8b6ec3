# Makes data/sim_data.rda. Run from the package's root: Rscript data-raw/sim_data.R

set.seed(1, kind = "Mersenne-Twister", normal.kind = "Inversion")
rows <- 50
x <- rnorm(rows)
weights <- rgamma(rows, shape = 2, rate = 2)

axes <- eigen(matrix(c(1, 0.6, 0.6, 1), 2), symmetric = TRUE)
root <- axes$vectors %*% diag(sqrt(axes$values)) %*% t(axes$vectors)
errors <- matrix(rnorm(2 * rows), rows, byrow = TRUE) %*% root / sqrt(weights)

sim_data <- cbind(
  yr1 = 0.8 + 0.4 * x + errors[, 1],
  yr2 = 0.5 + 0.3 * x + errors[, 2],
  x = x
)
save(sim_data, file = "data/sim_data.rda", compress = "bzip2", version = 2)
