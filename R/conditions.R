# Messages are pasted, never passed through a template, so a user's names always stay text.

new_condition <- function(type, kind, ..., data = list()) {
  structure(
    c(list(message = paste0(...), call = NULL), data),
    class = c(paste0("bayesianrobustj_", c(kind, type)), type, "condition")
  )
}

refuse <- function(kind, ..., data = list()) stop(new_condition("error", kind, ..., data = data))

caution <- function(kind, ...) warning(new_condition("warning", kind, ...))

inform <- function(kind, ...) message(new_condition("message", kind, ..., "\n"))

enumerate <- function(items, most = 6) {
  if (length(items) > most) {
    items <- c(items[seq_len(most - 1)], paste(length(items) - most + 1, "more"))
  }
  last <- length(items)
  if (last < 2) paste(items) else paste(paste(items[-last], collapse = ", "), "and", items[last])
}

quoted <- function(names) enumerate(paste0("`", sub("^`(.*)`$", "\\1", names), "`"))

big <- function(number) format(number, big.mark = ",", decimal.mark = ".", scientific = FALSE)

counted <- function(number, noun) paste0(big(number), " ", noun, if (number != 1) "s")

in_rows <- function(rows) paste0("in row", if (length(rows) > 1) "s", " ", enumerate(rows))

bytes <- function(size) format(structure(size, class = "object_size"), units = "auto")

# A short account of a value that was refused.
described <- function(value) {
  if (missing(value)) {
    "missing"
  } else if (is.null(value) || is.atomic(value) && !is.object(value) && length(value) %in% 1:4) {
    deparse1(as.vector(value))
  } else {
    article <- if (grepl("^[aeiouAEIOU]", class(value)[1])) "an " else "a "
    paste0(article, class(value)[1], if (!is.function(value)) paste(" of length", length(value)))
  }
}
