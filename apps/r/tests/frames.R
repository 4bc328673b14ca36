# Data frames keep their meaning, and every failure is an R error.
library(dagboot)
quietly <- suppressMessages
variables <- function(x) jsonlite::parse_json(x$json)$data$variables
error_of <- function(call) tryCatch(quietly(call), dagboot_input_error = conditionMessage)

set.seed(1)
dose <- rnorm(400)
data <- data.frame(
  dose = replace(dose, 1:60, NA),
  size = cut(dose + rnorm(400), c(-Inf, -1, 1, Inf), c("wee", "fair", "braw"), ordered_result = TRUE),
  ward = factor(sample(c(1:12, NA), 400, TRUE)),
  relapse = dose + rnorm(400) < 0,
  region = factor(sample(c("NA", "EU", "\u00d8"), 400, TRUE))
)
found <- quietly(analyze(data, replicates = 40, chance = 10, threads = 2))
read <- variables(found)
stopifnot(
  read[[1]]$type == "continuous", read[[1]]$gaps == 60,
  identical(unlist(read[[2]]$order), c("wee", "fair", "braw")),
  length(read[[3]]$levels) == 12, is.null(read[[3]]$order), read[[3]]$gaps == sum(is.na(data$ward)),
  setequal(unlist(read[[5]]$levels), c("NA", "EU", "\u00d8")), read[[5]]$gaps == 0
)
firm <- subset(as.data.frame(found), verdict == "firm")
stopifnot(setequal(paste(pmin(firm$from, firm$to), pmax(firm$from, firm$to), firm$sign), c("dose size +", "dose relapse -")))
stopifnot(any(grepl("dose", capture.output(found))), any(grepl("firm", capture.output(summary(found)))))

tiered <- quietly(run(data, "hc:score=rank", 20, tiers = list("dose", c("size", "relapse")), forbid = c("size", "relapse"), threads = 2))
stopifnot(is.null(tiered$network), query(tiered, "dose", "size")$shares$directed_path == 1)
grDevices::pdf(NULL)
empty <- quietly(analyze(data[c("ward", "region")], replicates = 4, chance = 2, threads = 2))
for (each in list(found, tiered, empty)) stopifnot(identical(plot(each), each))
stopifnot(nrow(empty$network) == 0, any(capture.output(summary(empty)) == "No edge."))

folder <- tempfile()
save_run(found, folder)
stopifnot(identical(quietly(load_run(folder))$network, found$network))
stopifnot(identical(query(folder, "size", "relapse")$shares, query(found, "size", "relapse")$shares))
shards <- c(tempfile(), tempfile())
for (i in 1:2) stopifnot(is.null(quietly(run(data, "hc", 6, shard = paste0(i, "/2"), out = shards[i], threads = 2))))
stopifnot(identical(quietly(load_run(shards))$edges, quietly(run(data, "hc", 6, threads = 2))$edges))

stopifnot(
  grepl("nearest is replicates", error_of(run(data, replicats = 5))),
  grepl("whole number", error_of(run(data, replicates = -1))),
  grepl("'dose'", error_of(query(found, "does", "size"))),
  grepl("data frame", error_of(analyze(1:3))),
  grepl("list or a matrix", error_of(learn(data.frame(a = 1:3, b = I(list(1, 2, 3)))))),
  grepl("0 or 1", error_of(variability(matrix(2, 3, 3))))
)

answers <- transform(data, region = factor(sample(c("yes", "Yes", "don't know"), 400, TRUE)), dose = round(dose))
gaps <- function(...) vapply(variables(quietly(learn(answers, ...))), `[[`, 0, "gaps")
stopifnot(gaps(na = "don't know")[5] == sum(answers$region == "don't know"))
stopifnot(identical(gaps(na = c(ward = 1)) > gaps(), c(FALSE, FALSE, TRUE, FALSE, FALSE)))
stopifnot(any(grepl("differ only in case", capture.output(invisible(learn(answers)), type = "message"))))
stopifnot(grepl("path", error_of(run(data, out = TRUE))), grepl("one learner", error_of(learn(data, c("hc", "gs")))))
usual <- options(OutDec = ",")
stopifnot(quietly(run(data, "hc", 2, threshold = 0.75, threads = 2))$settings$threshold == 0.75)
options(usual)

hours <- data.frame(a = cumsum(rnorm(300)), b = cumsum(rnorm(300)), at = as.POSIXct("2020-10-17", tz = "Europe/Berlin") + 3600 * 1:300)
stopifnot("a[t-1]" %in% quietly(learn(hours, time = "at", lags = 1))$nodes)
checks <- quietly(learn(hours))$checks
write.csv(checks, table <- tempfile(), row.names = FALSE)
stopifnot(identical(read.csv(table), checks), grepl("lags=1", checks$message[1]))

# An error of the progress function stops the work, as an interrupt does.
stopped <- tryCatch(quietly(run(data, "hc", 1e5, threads = 2, progress = function(done, total) stop("enough of ", total))), error = conditionMessage)
stopifnot(stopped == "enough of 1e+05")

edges <- cbind(a = rep(1, 20), b = rep(0:1, 10))
stopifnot(variability(edges)$total$value == 0.25, variability(covariance = diag(c(0, 0.25)), replicates = 20)$total$value == 0.25)
compared <- benchmark("random:nodes=6,degree=2,levels=3", c("hc", "gs"), rows = c(100, 400), repeats = 2, replicates = 5, threads = 2)
stopifnot(nrow(as.data.frame(compared)) == 8)

strengths <- as_bn_strength(found)
ways <- subset(strengths, from %in% c("dose", "size") & to %in% c("dose", "size"))
stopifnot(nrow(strengths) == 20, ways$strength == 1, isTRUE(all.equal(sum(ways$direction), 1)))

path <- tempfile()
saveRDS(iris, path)
stopifnot(identical(quietly(learn(path))$arcs, quietly(learn(iris))$arcs))
if (requireNamespace("arrow", quietly = TRUE)) {
  for (write in list(arrow::write_parquet, arrow::write_feather)) {
    write(iris, path)
    stopifnot(identical(quietly(learn(path))$arcs, quietly(learn(iris))$arcs))
  }
} else {
  writeBin(c(charToRaw("ARROW1"), raw(2)), path)
  stopifnot(grepl("install.packages", tryCatch(learn(path), dagboot_input_error = conditionMessage)))
}

coded <- data.frame(`it's` = replace(dose, 1:40, -999), b = dose + rnorm(400), check.names = FALSE)
found <- quietly(analyze(coded, replicates = 10, chance = 0, na = list(b = 77), threads = 2))
mended <- quietly(eval(str2lang(tail(capture.output(found), 1))))
stopifnot(found$suggested_options$na[[2]] == "it's=-999", nrow(mended$checks) == 0, mended$settings$replicates == 10)

readings <- as.data.frame(rnorm(800) + matrix(rnorm(800 * 12), 800))
loadings <- quietly(analyze(readings, replicates = 10, chance = 0))$hidden_factors
stopifnot(setequal(loadings$variable, names(readings)), abs(loadings$loading - sqrt(0.5)) < 0.1, nrow(found$hidden_factors) == 0)
