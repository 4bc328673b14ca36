\name{variability}
\alias{variability}
\title{Measure and Test How a Set of Edges Varies}
\description{The total variance, generalized variance and Frobenius norm of edges, each tested against coin flips.}
\usage{variability(indicators = NULL, covariance = NULL, replicates = NULL, \dots)}
\arguments{
  \item{indicators}{A matrix of 0 and 1, with a row per replicate and a column per edge.}
  \item{covariance, replicates}{Or the covariance matrix of such columns, and their length.}
  \item{\dots}{\code{draws}, \code{seed} or \code{threads}.}
}
\value{A list with \code{total}, \code{generalized} and \code{frobenius}, each with its \code{value} and \code{tests}, and more.}
\references{Scutari, M. (2009). Structure Variability in Bayesian Networks. arXiv:0909.1685.}
\examples{
variability(cbind(a = rep(1, 20), b = rep(0:1, 10)), threads = 2)$total$normalized
}
