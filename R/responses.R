# The left side of the formula.

# The expressions inside cbind(), however nested, or the one expression that stands alone.
response_parts <- function(side) {
  if (is.call(side) && deparse1(side[[1]]) %in% c("cbind", "base::cbind")) {
    do.call(c, lapply(as.list(side)[-1], response_parts))
  } else {
    list(side)
  }
}

# Checks each part on its own, since cbind() turns a factor into codes and recycles short columns.
response_names <- function(side, variables, env, rows) {
  parts <- response_parts(side)
  given <- names(parts) %||% character(length(parts))
  names <- Map(function(part, label) {
    if (!nzchar(label)) label <- if (is.name(part)) as.character(part) else deparse1(part)
    value <- suppressWarnings(eval(part, variables, env))
    check_response_type(value, label)
    if (NROW(value) != rows) {
      refuse(
        "bad_column", "The response ", quoted(label), " has ", counted(NROW(value), "row"),
        ", where the other columns have ", big(rows), "."
      )
    }
    column_labels(value, label)
  }, parts, given)
  names <- as.character(unlist(names))
  if (length(names) == 0) refuse("bad_column", "The left side of the formula has no column.")
  make.unique(names)
}

column_labels <- function(value, label) {
  numbered <- if (NCOL(value) == 1) label else sprintf("%s%d", label, seq_len(NCOL(value)))
  own <- if (is.matrix(value)) colnames(value)
  if (is.null(own)) numbered else ifelse(is.na(own) | !nzchar(own), numbered, own)
}

response_matrix <- function(frame, responses) {
  y <- bare_matrix(frame[[1]], responses, nrow(frame))
  storage.mode(y) <- "double"
  if (any(is.nan(y)) || any(is.infinite(y))) {
    for (j in seq_along(responses)) check_finite(y[, j], responses[j], "response", row.names(frame))
  }
  y
}

# Names a level of a factor at which the response is never observed, if there is one.
unseen_level <- function(design, response) {
  seen <- !is.na(design$y[, response]) & (design$weights %||% 1) > 0
  for (name in names(design$model)[used_variables(design$terms)]) {
    column <- design$model[[name]]
    unseen <- if (is_text(column) || is.logical(column)) setdiff(column, column[seen])
    if (length(unseen) > 0) {
      return(paste0(quoted(name), " is \"", unseen[1], "\""))
    }
  }
  NULL
}
