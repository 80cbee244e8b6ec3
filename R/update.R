#' Refit a model, or look at its parts
#'
#' These work as for [lm()]. `update()` changes the call that made a fit and runs it again from the
#' start. To make the same chains longer, use [resume()].
#'
#' A fit does not hold the environment in which it was made, so `update()` looks for the call's
#' variables where it is itself called. If the data are not there, as after [readRDS()] in a new
#' R process, it uses the rows and the precision weights that the fit holds.
#'
#' @param object,x,formula A fit from [bayes_rlm()].
#' @param formula. A formula: the changes, as in [update.formula()].
#' @param evaluate A flag: whether to run the new call, or return it.
#' @param data An optional data frame to use in place of the fit's own rows.
#' @param ... For `update()`, named arguments of [bayes_rlm()] to add or change. Otherwise ignored.
#' @return A new fit; the formula, with `.` written out; its terms; the model frame; the matrix of
#'   predictors. Unlike those of [lm()], the last two keep the rows with missing responses.
#' @examples
#' fit <- bayes_rlm(cbind(Ozone, Solar.R) ~ Wind, airquality, seed = 1)
#' update(fit, . ~ . + Temp, mixing = mix_normal())
#' formula(fit)
#' head(model.frame(fit))
#' head(model.matrix(fit))
#' @importFrom stats update
#' @export
update.bayes_rlm <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name_linter.
  fit <- check_fit(object, needs_draws = FALSE)
  env <- parent.frame()
  changes <- match.call(expand.dots = FALSE)$...
  if (sum(nzchar(names(changes))) < length(changes)) {
    refuse("bad_argument", "Name each argument to change, as in `update(fit, iter = 4000)`.")
  }
  call <- fit$call
  if (!missing(formula.)) {
    changed <- evaluating("formula.", stats::update(stats::formula(fit), formula.))
    call$formula <- in_formula_environment(changed, call$formula, env)
  } else if (is.name(call$formula) && is.null(visible_value(call$formula, env))) {
    call$formula <- in_formula_environment(stats::formula(fit), NULL, env)
  }
  if (!"data" %in% names(changes) && has_lost_data(fit, env)) {
    call$data <- fit$data
    call$subset <- NULL
    call$weights <- fit$weights
  }
  call <- as.list(call)
  call[names(changes)] <- changes
  call <- as.call(Filter(Negate(is.null), call))
  if (!check_flag(evaluate)) {
    return(call)
  }
  # The package need not be attached.
  call[[1]] <- quote(BayesianrobustJ::bayes_rlm)
  eval(call, env)
}

# What a name stands for, unless that is a function, as `data` and `df` are when nothing hides them.
visible_value <- function(name, env) {
  value <- get0(as.character(name), env)
  if (!is.function(value)) value
}

# A formula that was passed by name brings its environment. A bare call takes the caller's.
in_formula_environment <- function(formula, original, env) {
  original <- if (is.name(original)) visible_value(original, env)
  if (inherits(original, "formula")) {
    environment(formula) <- environment(original)
  } else {
    attributes(formula) <- NULL
  }
  formula
}

has_lost_data <- function(fit, env) {
  is.name(fit$call$data) && is.null(visible_value(fit$call$data, env))
}

#' @rdname update.bayes_rlm
#' @importFrom stats formula
#' @export
formula.bayes_rlm <- function(x, ...) stats::formula(stats::terms(x))

#' @rdname update.bayes_rlm
#' @importFrom stats terms
#' @export
terms.bayes_rlm <- function(x, ...) check_fit(x, needs_draws = FALSE)$terms

#' @rdname update.bayes_rlm
#' @importFrom stats model.frame
#' @export
model.frame.bayes_rlm <- function(formula, data = NULL, ...) {
  fit <- check_fit(formula, needs_draws = FALSE)
  if (is.null(data)) fit$model else frame_of(fit$terms, data, fit)
}

#' @rdname update.bayes_rlm
#' @importFrom stats model.matrix
#' @export
model.matrix.bayes_rlm <- function(object, data = NULL, ...) {
  fit <- check_fit(object, needs_draws = FALSE)
  terms <- stats::delete.response(fit$terms)
  frame <- if (is.null(data)) fit$model else frame_of(terms, data, fit)
  stats::model.matrix(terms, frame, contrasts.arg = fit$contrasts)
}

frame_of <- function(terms, data, fit) {
  evaluate_frame(terms, formula_variables(terms, check_data(data)), xlev = fit$xlevels)
}
