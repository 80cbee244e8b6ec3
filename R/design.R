# From a formula and data to the matrices that the engine takes.

# `subset` and `weights` are unevaluated expressions, or NULL.
make_design <- function(formula, data, subset, weights, env) {
  formula <- check_formula(formula, env)
  data <- check_data(data)
  terms <- evaluating("formula", stats::terms(formula, data = if ("." %in% all.vars(formula)) data))
  env <- environment(formula)
  variables <- formula_variables(terms, data)
  frame <- evaluate_frame(terms, variables)
  terms <- portable_terms(attr(frame, "terms"), variables, nrow(frame))
  responses <- response_names(formula[[2]], variables, env, nrow(frame))
  evaluate <- function(expression, name) {
    plain_column(evaluating(name, eval(expression, data, env)))
  }
  frame[["(weights)"]] <- check_weights(evaluate(weights, "weights"), nrow(frame))
  kept <- row_wise_data(data, variables, frame)
  rows <- check_subset(evaluate(subset, "subset"), frame)
  if (!is.null(subset)) {
    frame <- frame[rows, , drop = FALSE]
    kept <- kept[rows, , drop = FALSE]
  }
  attr(frame, "terms") <- terms
  frame <- check_frame(frame, length(responses))
  x <- evaluating("formula", stats::model.matrix(terms, frame))
  contrasts <- attr(x, "contrasts")
  list(
    terms = terms,
    xlevels = stats::.getXlevels(terms, frame),
    contrasts = contrasts,
    data = kept,
    model = frame,
    x = bare_matrix(x, make.unique(as.character(colnames(x)))),
    y = response_matrix(frame, responses),
    offset = check_offset(stats::model.offset(frame), length(responses)),
    weights = check_weight_values(frame[["(weights)"]], row.names(frame))
  )
}

bare_matrix <- function(values, names, rows = nrow(values)) {
  force(names)
  attributes(values) <- list(dim = c(rows, length(names)), dimnames = list(NULL, names))
  values
}

evaluating <- function(name, value) {
  tryCatch(value, simpleError = function(e) {
    refuse("bad_argument", "`", name, "` could not be evaluated: ", conditionMessage(e))
  })
}

check_formula <- function(formula, env) {
  if (is.character(formula) && length(formula) == 1) {
    formula <- evaluating("formula", stats::as.formula(formula, env))
  }
  if (!inherits(formula, "formula") || length(formula) != 3) {
    refuse_argument("formula", "a formula with responses on its left, as `y ~ x`", formula)
  }
  if (is.null(environment(formula))) environment(formula) <- env
  formula
}

check_data <- function(data, name = "data") {
  if (is.data.frame(data) || is.matrix(data) && !is.null(colnames(data))) {
    return(as.data.frame(data))
  }
  if (is.environment(data)) data <- as.list(data)
  if (!is.null(data) && !is.list(data)) refuse_argument(name, "a data frame or a list", data)
  data
}

# The objects that the formula names, from the data or else from its environment.
formula_variables <- function(terms, data) {
  names <- all.vars(attr(terms, "predvars") %||% attr(terms, "variables"))
  values <- lapply(names, function(name) {
    plain_column(if (name %in% names(data)) data[[name]] else get0(name, environment(terms)))
  })
  found <- !vapply(values, function(value) is.null(value) || is.function(value), NA)
  structure(
    stats::setNames(values, names)[found],
    absent = names[!found],
    columns = names(data),
    rows = if (is.data.frame(data)) .row_names_info(data, 0L)
  )
}

evaluate_frame <- function(terms, variables, ...) {
  frame <- tryCatch(
    stats::model.frame(terms, variables, na.action = NULL, ...),
    simpleError = function(e) explain_frame_failure(terms, variables, e)
  )
  rows <- attr(variables, "rows")
  count <- if (is.integer(rows) && anyNA(rows)) abs(rows[2]) else length(rows)
  if (length(frame) == 0 && !is.null(rows) || count == nrow(frame)) {
    attr(frame, "row.names") <- rows %||% integer() # nolint: object_name_linter.
  }
  frame
}

# model.frame() rarely says which column is at fault, so try its terms one at a time.
explain_frame_failure <- function(terms, variables, failure) {
  for (term in as.list(attr(terms, "predvars") %||% attr(terms, "variables"))[-1]) {
    value <- tryCatch(suppressWarnings(eval(term, variables, environment(terms))), error = identity)
    if (inherits(value, "error") || is.function(value)) explain_term_failure(term, variables, value)
  }
  refuse("bad_column", "The formula does not fit the data: ", conditionMessage(failure))
}

explain_term_failure <- function(term, variables, failure) {
  absent <- intersect(all.vars(term), attr(variables, "absent"))
  if (length(absent) > 0) {
    columns <- attr(variables, "columns")
    refuse(
      "bad_column", "There is no column ", quoted(absent), ".",
      if (length(columns) > 0) paste0(" The data have ", quoted(columns), "."),
      if (length(columns) == 1) " Was the file read with the right separator (`sep`)?"
    )
  }
  used <- variables[intersect(all.vars(term), names(variables))]
  for (name in names(Filter(is_text, used))) {
    text <- survey_text(used[[name]])
    refuse(
      "bad_column", quoted(deparse1(term)), " needs numbers, but ", quoted(name), " is text.",
      if (is_mostly_numbers(text)) paste0(misread_advice(text), ".")
    )
  }
  gappy <- names(Filter(anyNA, used))
  refuse(
    "bad_column", quoted(deparse1(term)), " could not be evaluated: ", failure$message,
    if (length(gappy) > 0) paste0(". There is NA in ", quoted(gappy), ": drop those rows.")
  )
}

# What impute() completes: the user's data frame, and any other column that the formula uses.
row_wise_data <- function(data, variables, frame) {
  rows <- nrow(frame)
  kept <- if (is.data.frame(data) && nrow(data) == rows) data else frame[0]
  for (name in setdiff(names(variables), names(kept))) {
    if (NROW(variables[[name]]) == rows) kept[[name]] <- variables[[name]]
  }
  attributes(kept) <- list(
    names = names(kept), class = "data.frame", row.names = .row_names_info(frame, 0L)
  )
  kept
}

check_subset <- function(subset, frame) {
  all <- seq_len(nrow(frame))
  rows <- if (is.null(subset)) {
    all
  } else if (is.logical(subset) && length(subset) <= length(all)) {
    all[subset & !is.na(subset)]
  } else if (is.character(subset)) {
    match(subset, row.names(frame))
  } else if (is.numeric(subset)) {
    evaluating("subset", all[subset])
  } else {
    NA
  }
  if (anyNA(rows)) refuse_argument("subset", "flags, numbers or names of the data's rows", subset)
  rows
}

check_weights <- function(weights, rows) {
  if (!is.null(weights) && (!is.numeric(weights) || length(weights) != rows)) {
    refuse_argument("weights", paste("a number for each of the", counted(rows, "row")), weights)
  }
  if (!is.null(weights)) as.double(weights)
}

check_weight_values <- function(weights, row_names) {
  wrong <- !is.finite(weights) | weights < 0
  if (any(wrong)) {
    refuse(
      "bad_argument", "`weights` must be finite and not negative, but are not ",
      in_rows(row_names[wrong]), "."
    )
  }
  weights
}

check_offset <- function(offset, responses) {
  if (!NCOL(offset) %in% c(1, responses)) {
    refuse("bad_column", "An offset must have one column, or one for each response.")
  }
  if (!is.null(offset)) as.double(offset)
}

# Checks every predictor, and drops unused levels.
check_frame <- function(frame, responses) {
  terms <- attr(frame, "terms")
  expressions <- as.list(attr(terms, "variables"))[-1]
  widths <- rep(1, length(expressions))
  if (nrow(frame) == 0) {
    refuse(
      "too_few_rows", "The data have 0 rows, and need at least ",
      length(labels(terms)) + attr(terms, "intercept") + 1, "."
    )
  }
  for (k in used_variables(terms)) {
    column <- frame[[k]]
    name <- names(frame)[k]
    if (is_text(column)) check_text_predictor(column, name, is.call(expressions[[k]]))
    check_predictor_values(column, name, row.names(frame))
    widths[k] <- NCOL(column)
    if (is_text(column)) {
      widths[k] <- count_levels(column, name) - 1
      if (nlevels(column) > widths[k] + 1) frame[[k]] <- droplevels(column)
    }
  }
  factors <- attr(terms, "factors")
  columns <- if (length(factors) > 0) apply(factors > 0, 2, function(used) prod(widths[used]))
  check_dimensions(nrow(frame), sum(columns) + attr(terms, "intercept"), responses)
  frame
}

# The columns of the frame that enter the model: not those that `- x` took out again.
used_variables <- function(terms) {
  factors <- attr(terms, "factors")
  c(if (length(factors) > 0) unname(which(rowSums(factors) > 0)), attr(terms, "offset"))
}

count_levels <- function(column, name) {
  levels <- unique(column)
  if (length(levels) < 2) {
    refuse(
      "bad_column", "The predictor ", quoted(name), " has the one level \"", paste(levels), "\". ",
      "Drop it from the model."
    )
  }
  length(levels)
}
