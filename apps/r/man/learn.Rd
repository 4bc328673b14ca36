\name{learn}
\alias{learn}
\title{Learn One Network}
\description{Learns one network from all rows, with the variables in the order of the columns.}
\usage{learn(data, learner = NULL, \dots)}
\arguments{
  \item{data, \dots}{As for \code{\link{analyze}}, without the options of resampling.}
  \item{learner}{A spec; \code{"hc"} by default.}
}
\value{A list with \code{nodes}, the data frames \code{arcs}, \code{cpdag} and \code{checks}, and \code{json}.}
\examples{
learn(iris, "boss:score=auto", threads = 2)$arcs
}
