limits <- list(predictors = 5000, responses = 500, cells = .Machine$integer.max - 8)

check_dimensions <- function(rows, predictors, responses) {
  if (predictors > limits$predictors) {
    refuse(
      "too_large", "The model has ", counted(predictors, "predictor column"), ", and the limit is ",
      big(limits$predictors), ". Is an identifier being used as a factor?"
    )
  }
  if (responses > limits$responses) {
    refuse(
      "too_large", "The model has ", counted(responses, "response"), ", and the limit is ",
      limits$responses, "."
    )
  }
  cells <- as.double(rows) * max(predictors, responses)
  if (cells > limits$cells) {
    refuse(
      "too_large", "The predictors or responses have ", counted(cells, "cell"), ", and the limit ",
      "is ", big(limits$cells), ". Use fewer rows."
    )
  }
}

# The bytes that R can still take, as far as the system tells.
available_memory <- function() {
  report <- if (file.exists("/proc/meminfo")) readLines("/proc/meminfo")
  free <- grep("^MemAvailable", report, value = TRUE)
  min(mem.maxVSize() * 2^20, as.double(gsub("\\D", "", free)) * 1024)
}

# Refuses a matrix of doubles that R cannot hold. `copies` counts those made on the way.
check_memory <- function(rows, columns, what, remedy, copies = 2) {
  size <- 8 * rows * columns
  available <- available_memory()
  if (copies * size > available || max(rows, columns) > limits$cells) {
    refuse(
      "too_large", what, " would take ", bytes(size), " (", big(rows), " by ", big(columns),
      " numbers), and ", bytes(copies * size), " of memory to make",
      if (is.finite(available)) paste0("; ", bytes(available), " is free"), ". ", remedy,
      data = list(bytes = size)
    )
  }
}
