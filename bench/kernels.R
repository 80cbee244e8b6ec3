# Prints the kernels' GFLOP/s, from JMH's results, beside those of R's BLAS on a tall matrix.
# Run by `make jmh`.

source("bench/timing.R")

results <- read.csv(commandArgs(trailingOnly = TRUE)[1], check.names = FALSE)
results$kernel <- sub(".*\\.", "", results$Benchmark)
tile_rows <- 256

# The operations in one row, and as many through BLAS. X'Y stands for XB, whose large result would
# time R's allocator.
work <- function(kernel, predictors, responses) {
  columns <- predictors + responses
  joined <- matrix(rnorm(8 * tile_rows * columns), ncol = columns)
  x <- joined[, seq_len(predictors)]
  y <- joined[, -seq_len(predictors)]
  switch(kernel,
    crossProduct = list(flops = columns * (columns + 1), blas = function() crossprod(joined)),
    residuals = list(flops = 2 * predictors * responses, blas = function() crossprod(x, y))
  )
}

options(matprod = "blas")
rates <- lapply(split(results, results[c("Param: shape", "kernel")]), function(rows) {
  shape <- as.integer(strsplit(rows[["Param: shape"]][1], "x")[[1]])
  task <- work(rows$kernel[1], shape[1], shape[2])
  blas <- time_iterations(list(function(iter) for (i in seq_len(iter)) task$blas()))
  ours <- setNames(task$flops * tile_rows / rows$Score, tolower(rows[["Param: path"]]))
  data.frame(
    kernel = rows$kernel[1], p = shape[1], d = shape[2], as.list(round(ours, 1)),
    blas = round(task$flops * 8 * tile_rows / median(blas) / 1000, 1)
  )
})
cat("GFLOP/s on one thread:\n")
print(do.call(rbind, rates), row.names = FALSE)
