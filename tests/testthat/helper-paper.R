# The paper's design: 50 rows, of which all but `complete` lack the first of two responses.
paper_data <- function(complete = 40) {
  withr::local_seed(20)
  x <- rnorm(50)
  errors <- matrix(rnorm(100), 50) %*% chol(matrix(c(1, 0.6, 0.6, 1), 2)) / sqrt(rgamma(50, 2, 2))
  data <- data.frame(x = x, y1 = 1 + x + errors[, 1], y2 = errors[, 2] - x)
  data$y1[-seq_len(complete)] <- NA
  data
}

paper_model <- cbind(y1, y2) ~ x
