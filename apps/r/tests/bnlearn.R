# Against the real bnlearn, where it is installed.
if (requireNamespace("bnlearn", quietly = TRUE)) {
  library(bnlearn)
  arguments <- list(
    list(learning.test, algorithm = "hc"),
    list(learning.test, algorithm = "tabu", algorithm.args = list(score = "bde", iss = 10, maxp = 3, whitelist = c("C", "F"))),
    list(gaussian.test, algorithm = "hc", algorithm.args = list(score = "bic-g", blacklist = tiers2blacklist(list("A", "B", "C"))))
  )
  for (each in arguments) {
    set.seed(1)
    theirs <- do.call(bnlearn::boot.strength, c(each, R = 100))
    ours <- suppressMessages(do.call(dagboot::boot.strength, c(each, R = 100)))
    stopifnot(
      identical(class(ours), class(theirs)),
      setequal(names(attributes(ours)), names(attributes(theirs))),
      identical(paste(ours$from, ours$to), paste(theirs$from, theirs$to)),
      max(abs(ours$strength - theirs$strength)) < 0.25,
      hamming(averaged.network(ours, 0.85), averaged.network(theirs, 0.85)) == 0
    )
  }

  truth <- model2network("[A][C][F][B|A][D|A:C][E|B:F]")
  found <- suppressMessages(dagboot::analyze(learning.test, threads = 2))
  strengths <- dagboot::as_bn_strength(found)
  stopifnot(hamming(averaged.network(strengths), truth) == 0, shd(dagboot::as_bn(found), truth) == 0)
  stopifnot(isTRUE(all.equal(dagboot::as_bn(dagboot::learn(learning.test)), hc(learning.test))))

  grDevices::pdf(NULL)
  drawn <- tryCatch(strength.plot(averaged.network(strengths), strengths), error = conditionMessage)
  stopifnot(!is.character(drawn) || grepl("Rgraphviz|graph package", drawn))
}
