#pragma once

#include <cstddef>
#include <span>

#include "network/model/model.hpp"

namespace dagboot {

/// The least-squares regression on some rows, with the deviation sqrt(RSS / rows). A parent that is
/// constant there, or collinear with earlier ones, gets no term. No `rows` means all of them.
LinearGaussian fit_least_squares(const TableView& data, Node node, std::span<const Node> parents,
                                 std::span<const Row> rows = {});

}  // namespace dagboot
