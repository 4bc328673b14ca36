// Stress majorization (Gansner, Koren and North, 2004) for each connected part, whose boxes are
// then pushed apart. The parts stand in rows.

#include "html/stress_layout.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dagboot {
namespace {

constexpr double box_height = 24;
constexpr std::size_t largest_part = 2000;

using Neighbours = std::vector<std::vector<Node>>;

// Sets the steps from `start`, and returns the nodes that it reaches. The others keep −1.
std::vector<Node> walk_from(Node start, const Neighbours& neighbours, std::vector<int>& steps) {
  std::vector<Node> reached{start};
  steps[start] = 0;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Node other : neighbours[reached[next]]) {
      if (steps[other] >= 0) continue;
      steps[other] = steps[reached[next]] + 1;
      reached.push_back(other);
    }
  }
  return reached;
}

class PartLayout {
 public:
  PartLayout(std::vector<Node> members, const Neighbours& neighbours,
             std::span<const double> widths, const StopCheck& should_stop)
      : nodes(std::move(members)), points(nodes.size()) {
    for (const Node node : nodes) {
      std::vector<int> steps(neighbours.size(), -1);
      walk_from(node, neighbours, steps);
      steps_.emplace_back();
      for (const Node other : nodes) steps_.back().push_back(static_cast<float>(steps[other]));
      widths_.push_back(widths[node]);
    }
    start_from_far_nodes();
    const std::size_t rounds = nodes.size() > 300 ? 40 : 200;
    for (std::size_t round = 0; round < rounds; ++round) {
      throw_if_stopped(should_stop);
      for (std::size_t node = 0; node < nodes.size(); ++node) relax(node);
    }
    const double mean_width =
        std::accumulate(widths_.begin(), widths_.end(), 0.0) / static_cast<double>(nodes.size());
    for (LayoutPoint& point : points)
      point = {point.x * (mean_width + 64), point.y * (mean_width / 4 + 64)};
    // In a large drawing some edges must pass behind boxes anyway.
    for (std::size_t round = 0; round < rounds && nodes.size() <= 80; ++round) {
      if (const bool was_crowded = push_apart(); !push_off_edges() && !was_crowded) break;
    }
    for (std::size_t round = 0; round < rounds && push_apart(); ++round)
      throw_if_stopped(should_stop);
    move_to_origin();
  }

  std::vector<Node> nodes;
  std::vector<LayoutPoint> points;
  LayoutPoint size;

 private:
  // Each axis runs between two nodes that are far from each other and from the earlier ones.
  void start_from_far_nodes() {
    std::vector<float> nearest = steps_[0];
    std::vector<std::size_t> poles;
    while (poles.size() < 4) {
      poles.push_back(std::ranges::max_element(nearest) - nearest.begin());
      for (std::size_t node = 0; node < nodes.size(); ++node) {
        const float steps = steps_[poles.back()][node];
        nearest[node] = poles.size() == 1 ? steps : std::min(nearest[node], steps);
      }
    }
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      // Twins must not start at one point.
      const double nudge = std::fmod(0.618 * static_cast<double>(node), 1) / 4;
      const std::vector<float>& steps = steps_[node];
      points[node] = {(steps[poles[1]] - steps[poles[0]]) / 2 + nudge / 3,
                      (steps[poles[3]] - steps[poles[2]]) / 3 + nudge};
    }
  }

  void relax(std::size_t node) {
    LayoutPoint sum;
    double weights = 0;
    for (std::size_t other = 0; other < nodes.size(); ++other) {
      if (other == node) continue;
      const double wanted = steps_[node][other];
      const double across = points[node].x - points[other].x;
      const double down = points[node].y - points[other].y;
      const double stretch = wanted / std::sqrt(across * across + down * down + 1e-9);
      const double weight = 1 / (wanted * wanted);
      sum = {sum.x + weight * (points[other].x + stretch * across),
             sum.y + weight * (points[other].y + stretch * down)};
      weights += weight;
    }
    if (weights > 0) points[node] = {sum.x / weights, sum.y / weights};
  }

  // Returns whether any two boxes were too close.
  bool push_apart() {
    bool has_pushed = false;
    for (std::size_t first = 0; first < nodes.size(); ++first) {
      for (std::size_t second = 0; second < first; ++second) {
        const double gap = steps_[first][second] == 1 ? 34 : 10;
        const double across = points[first].x - points[second].x;
        const double down = points[first].y - points[second].y;
        const double lack_across = (widths_[first] + widths_[second]) / 2 + gap - std::abs(across);
        const double lack_down = box_height + gap - std::abs(down);
        if (lack_across <= 0 || lack_down <= 0) continue;
        const bool sideways = lack_across < lack_down;
        const double push = sideways ? std::copysign(lack_across / 2 + 1, across)
                                     : std::copysign(lack_down / 2 + 1, down);
        (sideways ? points[first].x : points[first].y) += push;
        (sideways ? points[second].x : points[second].y) -= push;
        has_pushed = true;
      }
    }
    return has_pushed;
  }

  // An edge that runs behind a box would seem to end there. Returns whether any did.
  bool push_off_edges() {
    bool has_pushed = false;
    for (std::size_t first = 0; first < nodes.size(); ++first) {
      for (std::size_t second = 0; second < first; ++second) {
        for (std::size_t box = 0; box < nodes.size() && steps_[first][second] == 1; ++box) {
          has_pushed |=
              box != first && box != second && push_off(box, points[first], points[second]);
        }
      }
    }
    return has_pushed;
  }

  bool push_off(std::size_t box, LayoutPoint& start, LayoutPoint& end) {
    const double length =
        std::sqrt((end.x - start.x) * (end.x - start.x) + (end.y - start.y) * (end.y - start.y)) +
        1e-9;
    const LayoutPoint along{(end.x - start.x) / length, (end.y - start.y) / length};
    const LayoutPoint offset{points[box].x - start.x, points[box].y - start.y};
    const double ahead = offset.x * along.x + offset.y * along.y;
    const double aside = offset.y * along.x - offset.x * along.y;
    const double lack = (widths_[box] * std::abs(along.y) + box_height * std::abs(along.x)) / 2 +
                        8 - std::abs(aside);
    if (ahead <= 0 || ahead >= length || lack <= 0) return false;
    const double push = std::copysign(lack / 4 + 1, aside);
    points[box] = {points[box].x - push * along.y, points[box].y + push * along.x};
    for (LayoutPoint* point : {&start, &end})
      *point = {point->x + push * along.y / 2, point->y - push * along.x / 2};
    return true;
  }

  void move_to_origin() {
    LayoutPoint corner = points[0];
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      corner = {std::min(corner.x, points[node].x - widths_[node] / 2),
                std::min(corner.y, points[node].y - box_height / 2)};
    }
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      points[node] = {points[node].x - corner.x, points[node].y - corner.y};
      size = {std::max(size.x, points[node].x + widths_[node] / 2),
              std::max(size.y, points[node].y + box_height / 2)};
    }
  }

  std::vector<std::vector<float>> steps_;
  std::vector<double> widths_;
};

GraphLayout in_rows(std::vector<PartLayout> parts, std::size_t nodes) {
  constexpr double gap = 22;
  std::ranges::stable_sort(parts, std::greater(),
                           [](const PartLayout& part) { return part.size.y; });
  double area = 0;
  double width = 560;
  for (const PartLayout& part : parts) {
    area += (part.size.x + gap) * (part.size.y + gap);
    width = std::max({width, part.size.x, std::sqrt(1.6 * area)});
  }
  GraphLayout layout{.centres = std::vector<LayoutPoint>(nodes)};
  LayoutPoint corner;
  for (const PartLayout& part : parts) {
    if (corner.x + part.size.x > width) corner = {0, layout.size.y + gap};
    for (std::size_t place = 0; place < part.nodes.size(); ++place) {
      layout.centres[part.nodes[place]] = {corner.x + part.points[place].x,
                                           corner.y + part.points[place].y};
    }
    layout.size = {std::max(layout.size.x, corner.x + part.size.x),
                   std::max(layout.size.y, corner.y + part.size.y)};
    corner.x += part.size.x + gap;
  }
  return layout;
}

}  // namespace

GraphLayout lay_out_by_stress(std::span<const double> widths, std::span<const Arc> arcs,
                              const StopCheck& should_stop) {
  Neighbours neighbours(widths.size());
  for (const Arc arc : arcs) {
    neighbours[arc.from].push_back(arc.to);
    neighbours[arc.to].push_back(arc.from);
  }
  std::vector<PartLayout> parts;
  std::vector<int> steps(widths.size(), -1);
  for (Node node = 0; node < widths.size(); ++node) {
    if (steps[node] >= 0) continue;
    std::vector<Node> members = walk_from(node, neighbours, steps);
    if (members.size() > largest_part) return {"The network is too large to draw."};
    parts.emplace_back(std::move(members), neighbours, widths, should_stop);
  }
  return in_rows(std::move(parts), widths.size());
}

}  // namespace dagboot
