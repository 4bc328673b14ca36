#pragma once

namespace dagboot {

// The least statistic whose p-value is at most alpha. Comparing with it is far cheaper than a
// p-value, since few degrees of freedom occur and each thread remembers them. These must be
// positive.

double critical_chi_square(double degrees_of_freedom, double alpha);
/// For the absolute value of a partial correlation, by Student's t and by Fisher's z.
double critical_correlation(double degrees_of_freedom, double alpha);
double critical_fisher_correlation(double degrees_of_freedom, double alpha);

}  // namespace dagboot
