# Uses each public name of release 1.1, and prints what later versions must keep. Of prose, verdicts,
# checks and the choices of `analyze`, it asks only that they are there.
#
# In the folder of the data: Rscript every_name.R RECORDED SCRATCH
library(dagboot)

recorded <- commandArgs(TRUE)[1]
scratch <- commandArgs(TRUE)[2]

show <- function(label, ...) {
  cells <- lapply(list(...), function(cell) if (is.double(cell)) sprintf("%.7g", cell) else as.character(cell))
  writeLines(do.call(paste, c(label, cells)))
}

show_table <- function(label, table, columns) {
  table <- table[strsplit(columns, " ")[[1]]]
  do.call(show, c(label, unname(table[do.call(order, c(unname(table), method = "radix")), ])))
}

mentions <- function(x, word) any(grepl(word, capture.output(print(x))))

show_run <- function(x) {
  stopifnot(
    inherits(x, "dagboot_run"), inherits(x, "dagboot_result"), jsonlite::validate(x$json),
    c("kind", "columns", "message") %in% names(x$checks),
    c("verdict", "doubts", "words") %in% names(x$network),
    identical(as.data.frame(x), x$network)
  )
  show("run", toString(x$learners), toString(x$nodes), x$settings$replicates, x$settings$threshold)
  show_table("network", x$network, "learner from to directed strength chance sign size lower upper")
  show_table("edges", x$edges, "learner from to strength direction lower upper")
  show_table("consensus", x$consensus, "learner from to directed")
  for (learner in x$learners) {
    show("variability", x$variability[[learner]]$total$value, x$directed_variability[[learner]]$direction)
  }
}

# Saved runs.
gaps <- load_run(file.path(recorded, "runs/gaps"))
show_run(gaps)
show_run(load_run(folder = file.path(recorded, "runs/lags"), threshold = 0.7, draws = 0, threads = 1))
brief <- summary(gaps)
stopifnot(mentions(gaps, "dose"), inherits(brief, "dagboot_summary"), mentions(brief, "dose"), is.data.frame(brief$checks), nrow(brief$edges) > 0)
show_table("summary", brief$learners, "learner mean_edges repeat_distance chance_edges mean_distance presence direction")
pdf(file.path(scratch, "network.pdf"))
stopifnot(identical(plot(gaps, learner = 1, main = "Trial"), gaps))
invisible(dev.off())
save_run(gaps, folder = file.path(scratch, "copy"), overwrite = FALSE)
stopifnot(identical(load_run(file.path(scratch, "copy"))$edges, gaps$edges))

for (x in list(gaps, file.path(recorded, "runs/gaps"))) {
  asked <- query(x, from = "site", to = "relapse", threads = 1)
  stopifnot(inherits(asked, "dagboot_query"), identical(as.data.frame(asked), asked$shares), mentions(asked, "relapse"))
  show_table("shares", asked$shares, "learner adjacent connected directed_path reverse_path")
  show_table("paths", asked$paths, "learner through share")
}

# New runs.
trial <- read.csv("trial.csv", na.strings = "", stringsAsFactors = TRUE)
trial$pain <- ordered(trial$pain, c("low", "medium", "high"))
stopifnot(nrow(analyze(trial, replicates = 4, progress = FALSE)$network) > 0)
left <- NA
show_run(analyze(
  data = trial, learners = "boss:score=rank", replicates = 8, bootstrap = "halves", chance = 3, one_hot = "merge",
  tiers = list(c("site", "age"), "relapse"), require = data.frame(from = "dose", to = "sleep"), forbid = list(c("age", "site")),
  seed = 2, draws = 0, out = file.path(scratch, "trial"), progress = function(done, total) left <<- total - done
))
show("left", left, file.exists(file.path(scratch, "trial/network.json")))
show_run(run("river.csv", c("hc", "hc:score=rank"), 8, lags = 1, time = "day", chance = 2, draws = 0))

learned <- learn(data = trial, learner = "boss:score=rank", drop = "site")
stopifnot(inherits(learned, "dagboot_network"), identical(as.data.frame(learned), learned$arcs), is.data.frame(learned$checks), mentions(learned, "dose"))
show("nodes", toString(learned$nodes))
show_table("arcs", learned$arcs, "from to")
show_table("cpdag", learned$cpdag, "from to directed")

measured <- variability(indicators = read.csv("indicators.csv"), draws = 50, seed = 1)
show("indicators", measured$total$value, measured$joint_probability)
show("covariance", variability(covariance = matrix(c(0.24, 0.04, 0.04, 0.24), 2), replicates = 50)$generalized$value)

compared <- benchmark(networks = "clinic.bif", learners = c("hc", "gs"), rows = 200, repeats = 1, replicates = 4, progress = FALSE)
stopifnot(inherits(compared, "dagboot_benchmark"), identical(as.data.frame(compared), compared$results), mentions(compared, "hc"))
show_table("benchmark", compared$results, "network learner rows skeleton_f1")

refusal <- tryCatch(run(trial, "hill"), dagboot_input_error = identity)
show("refused", inherits(refusal, "dagboot_error"), grepl("hill", conditionMessage(refusal)))

# The classes of bnlearn, which need not be installed.
strengths <- as_bn_strength(gaps, learner = 1, nodes = gaps$nodes)
show("strengths", class(strengths)[1], nrow(strengths), attr(strengths, "threshold"))
show_table("strengths", strengths[strengths$strength > 0.5, ], "from to strength direction")
set.seed(1)
strengths <- boot.strength(read.csv("mixed.csv", stringsAsFactors = TRUE),
  R = 8, m = 100, algorithm = "hc", algorithm.args = list(score = "bic-cg", maxp = 2), cpdag = TRUE, shuffle = TRUE, debug = FALSE
)
show_table("boot.strength", strengths[strengths$strength > 0.5, ], "from to strength direction")
if (requireNamespace("bnlearn", quietly = TRUE)) {
  stopifnot(inherits(as_bn(gaps, learner = 1), "bn"))
} else {
  stopifnot(tryCatch(as_bn(gaps, learner = 1), dagboot_input_error = function(error) TRUE))
}
