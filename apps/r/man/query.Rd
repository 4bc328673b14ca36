\name{query}
\alias{query}
\title{How Often Two Variables Are Joined, and by Which Paths}
\description{Counts over the replicates of a run. It needs neither the data nor any learning.}
\usage{query(x, from, to, threads = NULL)}
\arguments{
  \item{x}{A \code{\link{dagboot_run}}, or the folder of one.}
  \item{from, to}{The names of two variables.}
  \item{threads}{By default, all that the process may use.}
}
\value{
  A list with \code{json} and two data frames. \code{shares} has the share of replicates in which the
  two are \code{adjacent}, are \code{connected} when nothing is held fixed, and have a
  \code{directed_path} or a \code{reverse_path} of arrows. \code{paths} has the variables that the
  shortest directed path passes \code{through}.
}
\examples{
query(analyze(iris, replicates = 50, threads = 2), "Species", "Sepal.Length")
}
