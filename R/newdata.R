# The rows that a verb works on: the fit's own, or those of `newdata` in the fit's basis. They are a
# list of `data`, `names`, `x`, `offset`, `weights`, and `y` if the verb reads responses.

model_rows <- function(fit, newdata, weights = NULL, responses = FALSE) {
  rows <- if (is.null(newdata)) {
    fit[c("data", "x", "y", "offset", "weights")]
  } else {
    new_rows(fit, check_newdata(newdata), responses)
  }
  rows$names <- row.names(rows$data)
  if (!is.null(weights)) rows$weights <- given_weights(weights, rows)
  rows
}

# As model_rows(), for a verb that needs each row's variance. New rows of a weighted fit take their
# weights from the columns that gave the fit its own.
weighted_rows <- function(fit, newdata, weights, responses = FALSE) {
  rows <- model_rows(fit, newdata, weights, responses)
  if (is.null(rows$weights) && !is.null(fit$weights)) {
    columns <- all.vars(fit$call$weights)
    if (length(columns) > 0 && all(columns %in% names(rows$data))) {
      rows$weights <- given_weights(eval(call("~", fit$call$weights), globalenv()), rows)
    } else {
      caution_unit_weights()
    }
  }
  rows
}

caution_unit_weights <- function() {
  caution(
    "unit_weights", "The fit has precision weights, and the new rows are taken to have weight 1. ",
    "Give `weights` to say otherwise."
  )
}

given_weights <- function(weights, rows) {
  if (inherits(weights, "formula") && length(weights) == 2) {
    columns <- plain_column(rows$data[intersect(all.vars(weights), names(rows$data))])
    weights <- evaluating("weights", eval(weights[[2]], columns, environment(weights)))
  }
  weights <- plain_column(weights)
  if (is.numeric(weights) && length(weights) == 1) weights <- rep(weights, nrow(rows$x))
  check_weight_values(check_weights(weights, nrow(rows$x)), rows$names)
}

check_newdata <- function(newdata) {
  data <- check_data(newdata, "newdata")
  if (is.data.frame(data)) {
    return(data)
  }
  heights <- unique(vapply(data, NROW, 1L))
  if (length(heights) != 1 || is.null(names(data))) {
    refuse_argument("newdata", "a data frame, or a named list of columns of one length", newdata)
  }
  structure(unclass(data), class = "data.frame", row.names = .set_row_names(heights))
}

new_rows <- function(fit, data, responses) {
  terms <- stats::delete.response(fit$terms)
  require_columns(attr(terms, "predvars"), fit, data)
  if (responses) {
    require_columns(response_side(fit), fit, data, " Give an unknown response as NA.")
  }
  if (nrow(data) == 0) {
    return(list(data = data, x = fit$x[0, , drop = FALSE], y = fit$y[0, , drop = FALSE]))
  }
  frame <- conform_frame(new_frame(terms, data), fit, nrow(data))
  x <- stats::model.matrix(terms, frame, contrasts.arg = fit$contrasts)
  list(
    data = data,
    x = bare_matrix(x, as.character(colnames(fit$x))),
    y = if (responses) new_responses(fit, data),
    offset = check_offset(stats::model.offset(frame), ncol(fit$y))
  )
}

# A lone row is evaluated twice over, since poly(x, z) takes a z of length 1 for its degree.
new_frame <- function(terms, data) {
  if (nrow(data) > 1) {
    return(evaluate_frame(terms, formula_variables(terms, data)))
  }
  frame <- new_frame(terms, data[c(1, 1), , drop = FALSE])
  if (nrow(frame) == 2) frame[1, , drop = FALSE] else frame
}

# Without this, an absent column would be looked for in the user's workspace.
require_columns <- function(expression, fit, data, advice = NULL) {
  absent <- setdiff(intersect(all.vars(expression), names(fit$data)), names(data))
  if (length(absent) > 0) {
    refuse("bad_column", "`newdata` has no column ", quoted(absent), ".", advice)
  }
}

# Gives each predictor the type and the levels that it had in the fit.
conform_frame <- function(frame, fit, rows) {
  if (nrow(frame) != rows) {
    refuse(
      "bad_column", "`newdata` has ", counted(rows, "row"), ", but the formula gives ",
      big(nrow(frame)), ". Fit the model with a formula that names the columns of `data`."
    )
  }
  used <- names(frame)[used_variables(attr(frame, "terms"))]
  for (name in names(frame)) {
    trained <- fit$model[[name]]
    frame[[name]] <- if (name %in% used) {
      conform_column(frame[[name]], trained, name, fit$xlevels[[name]], row.names(frame))
    } else if (is_text(trained)) {
      factor(rep(NA, rows), fit$xlevels[[name]])
    } else {
      rep(trained[1], rows)
    }
  }
  frame
}

conform_column <- function(column, trained, name, levels, row_names) {
  check_finite(column, name, "predictor", row_names)
  if (anyNA(column)) {
    refuse(
      "bad_column", "In `newdata`, the predictor ", quoted(name), " is NA ",
      in_rows(flagged_rows(is.na(column), row_names)), ". Fill it in, or drop those rows."
    )
  }
  if (column_kind(column) != column_kind(trained)) {
    refuse(
      "bad_column", "The predictor ", quoted(name), " is ", column_kind(column), " in `newdata`, ",
      "but was ", column_kind(trained), " in the fit. Convert it."
    )
  }
  if (inherits(column, "difftime")) units(column) <- units(trained)
  if (!is_text(column)) {
    return(column)
  }
  unknown <- setdiff(as.character(column), levels)
  if (length(unknown) > 0) {
    refuse(
      "new_level", "In `newdata`, ", quoted(name), " has ", enumerate(dQuote(unknown, FALSE)),
      ", which the fit never saw. Use its levels, ", enumerate(dQuote(levels, FALSE)),
      ", or drop those rows."
    )
  }
  factor(as.character(column), levels, exclude = NULL)
}

column_kind <- function(column) {
  timed <- intersect(class(column), c("Date", "POSIXct", "difftime"))
  if (is_text(column)) {
    "text or a factor"
  } else if (length(timed) > 0) {
    paste("a", timed[1])
  } else if (NCOL(column) > 1) {
    paste("a matrix of", ncol(column), "columns")
  } else {
    mode(column)
  }
}

# The left side of the formula, with the constants that it took from its environment.
response_side <- function(fit) attr(fit$terms, "predvars")[[2]]

evaluate_responses <- function(side, data) {
  eval(side, plain_column(data[intersect(all.vars(side), names(data))]), globalenv())
}

new_responses <- function(fit, data) {
  side <- response_side(fit)
  check_row_wise(fit)
  variables <- formula_variables(fit$terms, data)
  for (name in intersect(unlist(lapply(response_parts(side), all.vars)), names(fit$data))) {
    if (is.numeric(fit$data[[name]])) check_response_type(variables[[name]], name)
  }
  found <- evaluating("newdata", response_names(side, variables, globalenv(), nrow(data)))
  wanted <- colnames(fit$y)
  if (length(found) != length(wanted) || setequal(found, wanted) && any(found != wanted)) {
    refuse(
      "bad_column", "`newdata` gives the responses ", quoted(found), ", but the fit has ",
      quoted(wanted), ", in that order."
    )
  }
  frame <- data[0]
  frame$y <- evaluate_responses(side, data)
  response_matrix(frame, wanted)
}

# A response such as cbind(scale(y), z) would silently take another scale on other rows.
check_row_wise <- function(fit) {
  half <- seq(1, nrow(fit$y), by = 2)
  again <- tryCatch(
    suppressWarnings(evaluate_responses(response_side(fit), fit$data[half, , drop = FALSE])),
    error = function(e) NULL
  )
  if (!isTRUE(all.equal(as.double(again), as.double(fit$y[half, ])))) {
    refuse(
      "bad_column", "The response ", quoted(deparse1(fit$terms[[2]])), " is not a function of ",
      "each row alone, so it cannot be computed for `newdata`. Make it a column, and refit."
    )
  }
}
