# Outcomes, effects and groups, and results that outlive their process.
library(dagboot)
quickly <- function(ask, ...) suppressMessages(ask(..., replicates = 20, chance = 5, threads = 2))

# A unit of dose takes 0.6 from pressure. It changes sleep in ward b alone.
set.seed(1)
clinic <- data.frame(age = rnorm(800, 50, 10), ward = sample(c("a", "b"), 800, TRUE))
clinic$dose <- 0.5 * clinic$age + rnorm(800, 0, 5)
clinic$pressure <- 100 + 0.5 * clinic$age - 0.6 * clinic$dose + rnorm(800, 0, 3)
clinic$sleep <- (clinic$ward == "b") * (clinic$dose - 25) + rnorm(800, 0, 6)

total <- quickly(effect, clinic, "dose", "pressure", tiers = list("age", "dose", "pressure"))
stopifnot(total$decided, abs(total$estimate + 0.6) < 0.07, total$lower < total$upper, nrow(as.data.frame(total)) == 1)
open <- quickly(effect, clinic[c("age", "dose")], "dose", "age")
stopifnot(!open$decided, is.na(open$estimate), nrow(open$alternatives) == 2)

found <- quickly(analyze, clinic, outcome = "pressure")
stopifnot(setequal(head(paste(found$outcome$variable, found$outcome$sign), 2), c("age +", "dose -")))

wards <- quickly(groups, clinic, "ward")
clearest <- head(as.data.frame(wards), 2)
stopifnot(
  setequal(c(clearest$from, clearest$to), c("dose", "sleep")), setequal(wards$networks$group, c("a", "b")),
  clearest$size[clearest$group == "b"] > 0.4, abs(clearest$size[clearest$group == "a"]) < 0.2
)

stored <- function(x) {
  path <- tempfile()
  saveRDS(x, path)
  readRDS(path)
}
for (each in list(found, total, wards)) stopifnot(identical(capture.output(stored(each)), capture.output(each)))
grDevices::pdf(NULL)
again <- plot(stored(found))
stopifnot(identical(query(again, "age", "pressure")$shares, query(found, "age", "pressure")$shares))
folder <- tempfile()
save_run(again, folder)
stopifnot(identical(suppressMessages(load_run(folder))$network, found$network))

# bnlearn's k is the cost of one parameter, which BIC sets to half the logarithm of the rows.
strengths <- function(...) {
  set.seed(1)
  suppressMessages(boot.strength(clinic[-2], R = 10, algorithm = "hc", algorithm.args = list(...)))$strength
}
stopifnot(identical(strengths(k = log(800) / 2), strengths()), all(strengths(k = 1e4) == 0), any(strengths() == 1))
