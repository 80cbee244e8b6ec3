# The chains recorded from Bayesianrobust, under the reference's own tolerance.

cases <- read.csv(original_file("cases.csv"))

recorded_call <- function(case, cw) {
  input <- original_input(case$input)
  pairs <- strsplit(strsplit(case$cw_args, ";")[[1]], "=")
  extra <- lapply(pairs, function(pair) as.numeric(pair[2]))
  names(extra) <- vapply(pairs, `[`, "", 1)
  arguments <- c(
    list(input$x, input$y, cw = cw, iter = case$iter, yfull = case$yfull),
    recorded_prior(case, ncol(input$y)),
    if (case$ik) list(Ik = input$within),
    extra
  )
  withr::local_seed(case$seed)
  printed <- capture.output(result <- do.call(case$fun, arguments))
  list(result = result, printed = printed, next_uniform = runif(1))
}

expect_recorded <- function(case, cw) {
  found <- recorded_call(case, cw)
  file <- original_file("draws", paste0(case$case, ".csv"))
  expected <- as.matrix(read.csv(file, header = FALSE))
  expect_identical(attributes(found$result$samples), list(dim = dim(expected)))
  expect_lt(chain_gap(found$result$samples, expected), 0.001)
  expect_equal(found$next_uniform, case$next_uniform, tolerance = 1e-13)
  name <- case$printed[nzchar(case$printed)]
  expect_identical(found$printed, sprintf("[1] \"%s\"", name))
  expect_true(attr(found$result, "replayed"))
}

test_that("all the recorded chains are here", {
  expect_identical(nrow(cases), 44L)
})

for (case in split(cases, cases$case)) {
  test_that(paste(case$case, "is replayed"), {
    expect_recorded(case, get(paste0("cw_", case$cw)))
  })
}

# Behind a closure a built-in function is a user's own, so R drives the loop and
# calls it as a function.
for (case in split(cases, cases$case)[c(1:4, 8, 11, 14, 29, 30, 34, 38)]) {
  test_that(paste(case$case, "is replayed with a user's `cw`"), {
    built_in <- get(paste0("cw_", case$cw))
    expect_recorded(case, function(di, ri, ...) built_in(di, ri, ...))
  })
}
