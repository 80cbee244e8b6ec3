# What a sampler's `cw` and `...` stand for.

# Returns `law`, for the engine to draw from; and for a user's function `draw(di, ri)`, beside
# which the law is only a stand-in.
weight_source <- function(cw, arguments) {
  if (inherits(cw, "bayes_mixing")) {
    return(list(law = call_with_parameters(function() cw, list(), arguments)))
  }
  takes <- if (is.function(cw)) names(formals(args(cw)))
  if (length(takes) < 2 && !"..." %in% takes) {
    refuse_argument("cw", "a function of `di` and `ri`, or a law such as `mix_t(4)`", cw)
  }
  make_law <- built_in_law(cw)
  if (!is.null(make_law)) {
    return(list(law = call_with_parameters(make_law, formals(cw)[-(1:2)], arguments)))
  }
  bind <- function(...) function(di, ri) cw(di, ri, ...)
  list(law = mix_normal(), draw = do.call(bind, arguments, quote = TRUE))
}

built_in_law <- function(cw) {
  if (identical(cw, cw_gamma)) {
    function(a, b) mix_gamma(check_positive(a), check_positive(b))
  } else if (identical(cw, cw_gig)) {
    gig_law
  } else if (identical(cw, cw_mass)) {
    function(gamma, lambda) {
      check_mass(gamma, lambda)
      mix_discrete(c(lambda, 1), c(gamma, 1 - gamma))
    }
  } else if (identical(cw, cw_constant)) {
    mix_normal
  }
}

# Matches the arguments as a call of `cw` would, with its defaults.
call_with_parameters <- function(make_law, parameters, arguments) {
  formals(make_law) <- parameters
  tryCatch(do.call(make_law, arguments, quote = TRUE), simpleError = function(e) {
    given <- names(arguments)
    unknown <- given[nzchar(given) & is.na(pmatch(given, names(parameters)))]
    refuse(
      "bad_argument",
      if (length(unknown) > 0) paste0("There is no argument ", quoted(unknown), ". "),
      "Arguments in `...` go to `cw`, and this one takes ",
      if (length(parameters) > 0) quoted(names(parameters)) else "none", "."
    )
  })
}

# Calls a user's `cw` for these rows in turn. After each weight come that row's `holes` normals.
draw_row_variates <- function(draw, rows, observed, distances, holes) {
  weights <- numeric(length(observed))
  normals <- numeric(sum(holes))
  last <- cumsum(holes)
  for (i in rows) {
    weight <- draw(observed[i], distances[i])
    if (!is_number(weight) || weight <= 0) {
      refuse(
        "bad_weight", "`cw` must return one positive finite number, but for row ", i, " (di = ",
        observed[i], ", ri = ", signif(distances[i], 4), ") it returned ", described(weight), "."
      )
    }
    weights[i] <- weight
    if (holes[i] > 0) normals[last[i] - (holes[i] - 1):0] <- stats::rnorm(holes[i])
  }
  list(weights = weights, normals = normals)
}
