test_that("resuming gives exactly one long run, with thinning, any prior and estimated df", {
  for (prior in list(NULL, prior_ridge())) {
    for (mixing in list(mix_t(4), mix_t(NULL), mix_gig(1, 1, -0.5))) {
      run <- function(iter) {
        quick_fit(ozone_model, airquality, mixing, prior, iter = iter, warmup = 20, thin = 7)
      }
      resumed <- suppressWarnings(resume(resume(resume(run(50), 1), 2), 97))
      long <- run(150)
      expect_identical(as.matrix(resumed), as.matrix(long))
      expect_equal(weights(resumed, "latent"), weights(long, "latent"))
    }
  }
  expect_refusal(resume(long), "bad_argument", "`iter`")
  expect_refusal(resume(long, 0), "bad_argument", "`iter`")
})

test_that("it does so after saveRDS, in a new process, on the vector path", {
  skip_if_not_installed("survival")
  run <- function(iter) {
    quick_fit(cbind(log(kappa), log(lambda), log(creatinine)) ~ age + sex, survival::flchain,
      mixing = mix_t(NULL), iter = iter, warmup = 10, thin = 3
    )
  }
  file <- withr::local_tempfile()
  saveRDS(run(50), file)
  resumed <- in_new_process(function(file) as.matrix(resume(readRDS(file), 250)), file)
  expect_identical(resumed, as.matrix(run(300)))
})
