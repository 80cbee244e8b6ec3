# Runs Bayesianrobust and BayesianrobustJ on the same random problems under the
# same seeds, and compares every draw and the state of R's generator.
#
#   Rscript bench/crosscheck.R [problems = 200] [seed = from the clock]
#
# A gap is a difference over the interquartile range of its column. The
# original rounds matrix inverses to 8 decimals, so gaps are not zero.

tolerance <- 0.001
iterations <- 20

one_of <- function(values) values[[sample.int(length(values), 1)]]

# Each row of the result includes its last `depths` responses.
staircase <- function(depths, d) outer(depths, d:1, ">=")

# No row lacks more than two cells beyond `Ik` or two within it, since three at
# once cannot be replayed. The first rows are complete.
random_structure <- function(sampler, n, d, complete) {
  depths <- rep(d, n)
  if (sampler != "daif") {
    lost <- sample(0:min(2, d - 1), n - complete, replace = TRUE)
    depths[-seq_len(complete)] <- d - sort(lost)
  }
  covered <- staircase(depths, d)
  observed <- covered
  if (sampler %in% c("dai", "daif")) {
    for (i in (complete + 1):n) {
      holes <- sample.int(depths[i], one_of(0:min(2, depths[i] - 1)))
      observed[i, d + 1 - holes] <- FALSE
    }
  }
  if (sampler == "daif") {
    observed <- observed[sample.int(n), , drop = FALSE]
  }
  list(covered = covered, observed = observed)
}

random_prior <- function(d) {
  spread <- crossprod(matrix(rnorm(d * (d + 1)), d + 1)) / d
  one_of(list(
    list(),
    list(m = runif(1, -1, d + 3)),
    list(m = runif(1, 0, 2 * d + 3), A = spread)
  ))
}

# The original cannot pass `p` to `cw_gig`, so other orders go through a closure.
random_law <- function() {
  order <- runif(1, -2, 2)
  one_of(list(
    list(name = "cw_gamma"),
    list(name = "cw_gamma", a = exp(runif(1, -0.5, 3)), b = runif(1, 1, 4)),
    list(name = "cw_gig"),
    list(name = "cw_gig", a = runif(1, 0.3, 3), b = runif(1, 0.3, 3)),
    list(name = "cw_mass", gamma = runif(1), lambda = runif(1, 0.05, 2)),
    list(name = "cw_constant"),
    list(name = "own", make = function(package) {
      gig <- getExportedValue(package, "cw_gig")
      function(di, ri) gig(di, ri, p = order)
    })
  ))
}

random_problem <- function() {
  p <- one_of(1:5)
  d <- one_of(1:5)
  complete <- p + 2 * d + one_of(6:20)
  n <- complete + one_of(5:30)
  sampler <- one_of(c("da", "dai", "daif", "daimf"))
  structure <- random_structure(sampler, n, d, complete)
  x <- cbind(1, matrix(rnorm(n * (p - 1)), n))
  root <- chol(runif(1, -0.7, 0.7)^abs(outer(1:d, 1:d, "-")))
  errors <- matrix(rnorm(n * d), n) %*% root / sqrt(rgamma(n, 3, 3))
  y <- x %*% matrix(rnorm(p * d), p) + errors %*% diag(runif(d, 0.5, 2), d)
  y[!structure$observed] <- NA
  general <- runif(1) < 0.3
  ik <- switch(sampler,
    dai = list(Ik = structure$covered),
    daimf = if (general) list(Ik = matrix(TRUE, n, d))
  )
  list(
    fun = if (general) "dageneral" else sampler,
    law = random_law(),
    seed = sample.int(1e9, 1),
    arguments = c(
      list(X = x, yobs = y, iter = iterations, yfull = runif(1) < 0.7),
      random_prior(d), ik
    )
  )
}

run <- function(package, problem) {
  law <- problem$law
  cw <- if (law$name == "own") {
    law$make(package)
  } else {
    getExportedValue(package, law$name)
  }
  arguments <- c(
    problem$arguments, list(cw = cw), law[!names(law) %in% c("name", "make")]
  )
  set.seed(problem$seed)
  printed <- capture.output(
    result <- do.call(getExportedValue(package, problem$fun), arguments)
  )
  state <- get(".Random.seed", globalenv())
  list(samples = result$samples, printed = printed, state = state)
}

compare <- function(problem) {
  ours <- run("BayesianrobustJ", problem)
  theirs <- tryCatch(run("Bayesianrobust", problem), error = function(e) {
    message("The original stopped: ", conditionMessage(e))
  })
  gap <- NA
  if (!is.null(theirs)) {
    ranges <- apply(theirs$samples[-1, , drop = FALSE], 2, IQR)
    gap <- max(t(abs(ours$samples - theirs$samples)) / ranges)
  }
  data.frame(
    fun = problem$fun, cw = problem$law$name, seed = problem$seed,
    n = nrow(problem$arguments$X), p = ncol(problem$arguments$X),
    d = ncol(problem$arguments$yobs), gap = gap,
    same = identical(ours[c("printed", "state")], theirs[c("printed", "state")])
  )
}

report <- function(results) {
  ran <- results[!is.na(results$gap), ]
  cat("Compared:", nrow(ran), "of", nrow(results), "problems\n")
  cat("Same generator state and printed name:", sum(ran$same), "\n")
  cat("Largest gap by function:\n")
  print(signif(tapply(ran$gap, ran$fun, max), 2))
  cat("Median gap:", signif(median(ran$gap), 2), "\n")
  cat("Largest gap:", signif(max(ran$gap), 2), "of", tolerance, "allowed\n")
  failed <- ran[!ran$same | ran$gap > tolerance, ]
  if (nrow(failed) > 0) {
    print(failed)
  }
  nrow(ran) > 0 && nrow(failed) == 0
}

Sys.setenv(RGL_USE_NULL = "TRUE")
for (package in c("Bayesianrobust", "BayesianrobustJ")) {
  if (!requireNamespace(package, quietly = TRUE)) {
    message(package, " is not installed: the cross-check needs it in R_LIBS.")
    quit(status = 1)
  }
}
given <- as.integer(commandArgs(trailingOnly = TRUE))
count <- if (length(given) > 0) given[1] else 200
seed <- if (length(given) > 1) given[2] else sample.int(1e6, 1)
cat("Problems:", count, " Seed:", seed, " (the original takes about a second for each)\n")
set.seed(seed)
problems <- replicate(count, random_problem(), simplify = FALSE)
if (!report(do.call(rbind, lapply(problems, compare)))) {
  quit(status = 1)
}
