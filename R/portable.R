# A fit must not hold the caller's environment, yet predict() must work in another R process. So
# the constants and functions that a formula takes from that environment are written into its terms.

portable_terms <- function(terms, variables, rows) {
  env <- environment(terms)
  row_wise <- names(Filter(function(value) NROW(value) == rows, variables))
  pin <- function(expression) {
    used <- all.vars(expression)
    if (length(used) > 0 && !any(used %in% row_wise)) {
      value <- tryCatch(eval(expression, variables, env), error = function(e) expression)
      if (is.function(value)) {
        return(portable_function(value))
      }
      if (is.atomic(value) && NROW(value) != rows) {
        return(value)
      }
    }
    if (!is.call(expression) || deparse1(expression[[1]]) %in% c("$", "@", "::", "function")) {
      return(expression)
    }
    as.call(c(pin_function(expression[[1]], env), lapply(as.list(expression)[-1], pin)))
  }
  predvars <- attr(terms, "predvars")
  attr(terms, "predvars") <- as.call(c(quote(list), lapply(as.list(predvars)[-1], pin)))
  environment(terms) <- globalenv()
  terms
}

pin_function <- function(name, env) {
  found <- if (is.name(name)) get0(as.character(name), env, mode = "function")
  home <- if (!is.null(found)) environment(found)
  if (is.null(home) || identical(home, .BaseNamespaceEnv)) {
    name
  } else if (isNamespace(home) && as.character(name) %in% getNamespaceExports(home)) {
    call("::", as.name(getNamespaceName(home)), name)
  } else {
    portable_function(found)
  }
}

# A copy of a closure that keeps, of the environments around it, only what its code names.
portable_function <- function(fun, depth = 5) {
  home <- environment(fun)
  if (is.null(home) || isNamespace(home) || depth == 0) {
    return(fun)
  }
  fun <- utils::removeSource(fun)
  named <- c(all.names(body(fun)), unlist(lapply(formals(fun), all.names)))
  kept <- list()
  for (name in setdiff(named, names(formals(fun)))) {
    value <- get0(name, home)
    if (!identical(value, get0(name, parent.env(globalenv())))) {
      kept[[name]] <- if (is.function(value)) portable_function(value, depth - 1) else value
    }
  }
  environment(fun) <- if (length(kept) > 0) list2env(kept, parent = globalenv()) else globalenv()
  fun
}

# do.call() puts values into a call, and a formula's value holds its environment.
portable_call <- function(call, name) {
  call[[1]] <- as.name(name)
  if (inherits(call$formula, "formula")) attributes(call$formula) <- NULL
  if (is.environment(call$data) || is.list(call$data)) call$data <- quote(data)
  call
}
