\name{analyze}
\alias{analyze}
\alias{run}
\alias{dagboot}
\title{Find a Network, and Which of Its Edges to Trust}
\description{
  \code{analyze} checks the data, learns a network from all rows, and calls each edge firm, likely
  or doubtful by how often it comes back in random halves of the rows and in shuffled copies. Its
  defaults may get better from release to release.

  \code{run} is the same with other defaults: the ordinary bootstrap of \code{"hc"} and \code{"gs"}.
}
\usage{
analyze(data, learners = NULL, replicates = NULL, \dots, progress = interactive())
run(data, learners = NULL, replicates = NULL, \dots, progress = interactive())
}
\arguments{
  \item{data}{A data frame, a matrix, or the path of a file. A factor stays categorical, an ordered
    one keeps its order, and \code{NA} is a gap. Words such as low, medium and high have their usual order unless \code{categorical} names the column. Other columns are typed as those of a CSV file are.}
  \item{learners}{Specs such as \code{"hc"} or \code{"boss:score=bde,iss=10"}.}
  \item{replicates}{How many resamples to learn from; 200 by default.}
  \item{\dots}{Any option of the command line, with \code{_} for \code{-}. See below.}
  \item{progress}{\code{TRUE}, \code{FALSE}, or a function of \code{(done, total)}.}
}
\section{Common options}{
  \describe{
    \item{\code{columns}, \code{drop}, \code{categorical}, \code{continuous}}{Names of columns.}
    \item{\code{na}}{Values that are gaps: \code{list(age = -99)} adds one for a column, and \code{-99} replaces the usual words, such as \code{"N/A"}, in all.}
    \item{\code{outcome}}{A variable whose links, weak ones too, are listed under \code{$outcome}.}
    \item{\code{cluster}}{The column that names each row's subject.}
    \item{\code{lags}, \code{time}}{For rows that are steps in time.}
    \item{\code{tiers}}{A list of groups of variables, earliest first.}
    \item{\code{require}, \code{forbid}, \code{truth}}{Arcs, as a table with the columns \code{from} and \code{to}.}
    \item{\code{seed}}{1 by default. The result does not depend on \code{set.seed} or on \code{threads}.}
    \item{\code{out}}{A folder for the report and every replicate. The same call carries on there after an interruption.}
  }
}
\value{
  A \code{\link{dagboot_run}}, or \code{NULL} for a \code{shard}. Every guess about the data is a
  message. Bad input is an error of the class \code{dagboot_input_error}.
}
\seealso{\code{\link{effect}}, \code{\link{groups}}, \code{\link{query}}, \code{\link{as_bn}}, \code{vignette("dagboot")}}
\examples{
found <- analyze(iris, threads = 2)
found
subset(found$network, verdict == "firm", c(from, to, words))
}
