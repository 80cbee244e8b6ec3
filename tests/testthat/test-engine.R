test_that("attaching the package starts no JVM and prints nothing", {
  skip_if_not_installed("callr")
  code <- "library(BayesianrobustJ); cat(isNamespaceLoaded('rJava'))"
  script <- withr::local_tempfile(lines = code)
  found <- callr::rscript(script, show = FALSE)
  expect_equal(c(found$stdout, found$stderr), c("FALSE", ""))
})

test_that("the user's java.parameters are respected, and a job past the heap is refused", {
  found <- in_new_process(function() {
    options(java.parameters = c("-Xmx64m", "-XX:+UseG1GC", "-Dmine=yes"))
    list(
      info = engine_info(),
      mine = rJava::.jcall("java/lang/System", "S", "getProperty", "mine"),
      draws = tryCatch(bayes_rlm(mpg ~ wt, mtcars, iter = 4e6), error = identity),
      data = tryCatch(bayes_rlm(y ~ 1, list(y = seq_len(2e7) + 0.5)), error = identity),
      after = nrow(as.matrix(bayes_rlm(mpg ~ wt, mtcars)))
    )
  })
  expect_equal(found$info$heap, 64 * 2^20)
  expect_output(print(found$info), "-Xmx4g")
  expect_equal(found$mine, "yes")
  expect_refusal(stop(found$draws), "too_large", "64 Mb", "thin", "-Xmx")
  expect_refusal(stop(found$data), "too_large", "-Xmx")
  expect_equal(found$after, 4000)
})

test_that("without a heap size a million rows just run, even if rJava was loaded first", {
  found <- in_new_process(function() {
    loadNamespace("rJava")
    x <- matrix(runif(4e6), ncol = 4)
    fit <- suppressWarnings(bayes_rlm(rnorm(1e6) ~ x, iter = 4, chains = 2))
    c(nobs(fit), engine_info()$heap)
  })
  expect_equal(found[1], 1e6)
  expect_gt(found[2], 2^29)
})

test_that("draws that R could not hold are refused at once", {
  expect_refusal(bayes_rlm(ozone_model, airquality, iter = 1e9), "too_large", "149 Gb", "`thin`")
})

test_that("a JVM that another package started works, on the plain loops", {
  skip_if_not_installed("survival")
  found <- in_new_process(function() {
    rJava::.jinit()
    model <- cbind(log(kappa), log(lambda), log(creatinine)) ~ age + sex
    fit <- suppressWarnings(bayes_rlm(model, survival::flchain, iter = 20))
    list(path = fit$sampler$path, info = engine_info())
  })
  expect_equal(found$path, "plain")
  expect_false(found$info$vector)
  expect_output(print(found$info), "without the vector module")
})

test_that("no library in the jar can meet another package's copy", {
  jar <- system.file("java", "bayesianrobustj.jar", package = "BayesianrobustJ")
  classes <- grep("\\.class$", unzip(jar, list = TRUE)$Name, value = TRUE)
  expect_true(all(startsWith(classes, "org/bayesianrobustj/")))
  expect_true(any(grepl("shaded/commons/math3", classes)))
})

test_that("without wide vectors or fused multiply-add the plain loops are chosen", {
  skip_if_not(R.version$arch == "x86_64")
  for (flag in c("-XX:UseAVX=0", "-XX:-UseFMA")) {
    expect_false(in_new_process(function(flag) {
      options(java.parameters = flag)
      engine_info()$vector
    }, flag))
  }
})

test_that("a fork after the JVM started is refused, whoever started it; one before it works", {
  skip_if_not(dir.exists("/proc/self/task"))
  found <- in_new_process(function() {
    in_fork <- function() {
      fit <- function(k) tryCatch(nobs(bayes_rlm(mpg ~ wt, mtcars)), error = identity)
      parallel::mccollect(parallel::mcparallel(fit()))[[1]]
    }
    before <- in_fork()
    rJava::.jinit()
    by_another <- in_fork()
    engine_info()
    list(before, by_another, in_fork())
  })
  expect_equal(found[[1]], 32)
  for (error in found[2:3]) expect_refusal(stop(error), "forked", "`cores`", "`distribute")
})

test_that("no Java, or an old one, gives a message that says what to install", {
  expect_refusal(check_java_version("11.0.2"), "no_java", "Java 17 or later")
  expect_refusal(check_java_version("1.8.0_292"), "no_java", "Java 17 or later")
  for (version in c("17", "25.0.1", "40-ea")) expect_silent(check_java_version(version))

  old <- withr::local_tempdir()
  writeLines(c("JAVA_VERSION=\"11.0.2\"", "MODULES=\"java.base\""), file.path(old, "release"))
  expect_false(has_vector_module(old))

  # An rJava that cannot be loaded stands for a missing libjvm.
  broken <- withr::local_tempdir()
  dir.create(file.path(broken, "rJava"))
  file.copy(system.file("DESCRIPTION", package = "rJava"), file.path(broken, "rJava"))
  found <- in_new_process(function(broken) {
    .libPaths(c(broken, .libPaths()))
    list(engine_info(), tryCatch(bayes_rlm(mpg ~ wt, mtcars), error = identity))
  }, broken)
  expect_output(print(found[[1]]), "Install Java 17")
  expect_refusal(stop(found[[2]]), "no_java", "javareconf")
})

test_that("an odd library path and decimal commas change nothing", {
  skip_if_not_installed("callr")
  skip_if_not(l10n_info()[["UTF-8"]])
  library <- file.path(withr::local_tempdir(), "ma biblioth\u00e8que")
  dir.create(library)
  file.copy(system.file(package = "BayesianrobustJ"), library, recursive = TRUE)
  found <- callr::r(function(library) {
    options(OutDec = ",", java.parameters = c("-Duser.language=de", "-Duser.country=DE"))
    before <- Sys.getlocale()
    loadNamespace("BayesianrobustJ", lib.loc = library)
    fit <- BayesianrobustJ::bayes_rlm(mpg ~ wt, mtcars, seed = 1)
    list(fit = fit, same_locale = identical(Sys.getlocale(), before))
  }, list(library))
  expected <- bayes_rlm(mpg ~ wt, mtcars, seed = 1)
  expect_identical(as.matrix(found$fit), as.matrix(expected))
  expect_identical(ergodicity(found$fit), ergodicity(expected))
  expect_true(found$same_locale)
})

test_that("1,000 fits leave the heap and the threads where they were", {
  found <- in_new_process(function() {
    fits <- function(count) {
      for (i in seq_len(count)) {
        suppressWarnings(bayes_rlm(cbind(Ozone, Solar.R) ~ Wind, airquality, iter = 40))
      }
      gc()
      runtime <- rJava::J("java.lang.Runtime")$getRuntime()
      runtime$gc()
      threads <- rJava::J("java.lang.Thread")$activeCount()
      c(heap = runtime$totalMemory() - runtime$freeMemory(), threads = threads)
    }
    rbind(fits(20), fits(1000))
  })
  expect_equal(found[[2, "threads"]], found[[1, "threads"]])
  # One fit's chains take over 100 KB, so keeping even one in 50 would show.
  expect_lt(found[2, "heap"] - found[1, "heap"], 2e6)
})
