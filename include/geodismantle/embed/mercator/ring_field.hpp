// Sums over all nodes of the circle in logarithmic time: near nodes one by one, far ones in groups.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace geodismantle::detail {

/// An angle in 2^-32 turns, so that differences wrap around by themselves.
using ticks = std::uint32_t;

inline constexpr double ticks_per_turn = 0x1p32;

inline ticks ticks_between(ticks a, ticks b) { return std::min(a - b, b - a); }

/// A node, or `count` equal nodes that stand for a group. Two nodes at a distance of d ticks are
/// linked with odds 2^(power + power') / d^beta.
struct ring_point {
  ticks angle = 0;
  float power = 0;
  float count = 1;
  friend bool operator==(const ring_point&, const ring_point&) = default;
};

/// A node of this power that may be anywhere within `spread` of `angle`.
struct probe {
  ticks angle;
  ticks spread;
  float power;
  float tolerance;  ///< The error allowed in the expected number of links to one group.
};

/// A binary tree of arcs over cells of a few nodes each, in the manner of Barnes and Hut (1986).
class ring_field {
 public:
  /// O(N).
  ring_field(std::span<const ring_point> points, double beta)
      : beta_(static_cast<float>(beta)),
        curvature_(static_cast<float>(std::log2(beta * (beta + 1) / 24))),
        depth_(std::max(1, static_cast<int>(std::bit_width(points.size() / nodes_per_cell)))),
        cells_(std::size_t{1} << depth_),
        groups_(2 * cells_.size(), {.count = 0}) {
    for (const ring_point& point : points) add(point);
    refresh();
  }

  /// Whether a node may move. Many nodes with the same few hubs would pile up on one spot, where
  /// nothing is far and every sum is long, so a cell takes only so many.
  [[nodiscard]] bool has_room(ticks from, ticks to) const {
    return cell_of(from) == cell_of(to) || cells_[cell_of(to)].size() < 8 * nodes_per_cell;
  }

  /// Takes effect at the next `refresh`.
  void replace(const ring_point& before, const ring_point& after) {
    std::vector<ring_point>& cell = touch(before.angle);
    *std::find(cell.begin(), cell.end(), before) = cell.back();
    cell.pop_back();
    add(after);
  }

  /// O(log N) for each replacement.
  void refresh() {
    std::sort(stale_.begin(), stale_.end());
    for (int level = depth_; level > 0; --level) {
      stale_.erase(std::unique(stale_.begin(), stale_.end()), stale_.end());
      for (std::uint32_t& arc : stale_) {
        const std::span<const ring_point> parts =
            level == depth_ ? cells_[arc - cells_.size()] : std::span(groups_).subspan(2 * arc, 2);
        groups_[arc] = merge(parts, start_of(arc, level));
        arc /= 2;
      }
    }
    stale_.clear();
  }

  /// Appends points that act on `from` as all the nodes do, itself included. They are about as
  /// many as its expected degree, plus the nodes in its spread, plus O(log N).
  void gather(const probe& from, std::vector<ring_point>& terms) const {
    const float allowed = std::log2(from.tolerance);
    std::array<std::uint32_t, 34> stack{2, 3};
    for (std::size_t top = 2; top > 0;) {
      const std::uint32_t arc = stack[--top];
      if (groups_[arc].count == 0) continue;
      if (is_far(arc, from, allowed)) {
        terms.push_back(groups_[arc]);
      } else if (arc >= cells_.size()) {
        for (const ring_point& member : cells_[arc - cells_.size()]) terms.push_back(member);
      } else {
        stack[top++] = 2 * arc;
        stack[top++] = 2 * arc + 1;
      }
    }
  }

 private:
  static constexpr std::size_t nodes_per_cell = 12;  // At most, on average.

  static ticks start_of(std::uint32_t arc, int level) { return arc << (32 - level); }

  // Up to 0.09 too low, and a few instructions.
  static float rough_log2(float x) {
    return static_cast<float>(std::bit_cast<std::int32_t>(x)) * 0x1p-23F - 127;
  }

  // Keeps the sum of the odds and of their squares, and so is right to second order where links
  // are unlikely, however much the hidden degrees differ.
  static ring_point merge(std::span<const ring_point> parts, ticks start) {
    float top = std::numeric_limits<float>::lowest();
    for (const ring_point& part : parts) {
      if (part.count > 0) top = std::max(top, part.power);
    }
    float odds = 0;
    float squares = 0;
    float moment = 0;
    for (const ring_point& part : parts) {
      if (part.count == 0) continue;
      const float each = std::exp2(std::max(part.power - top, -40.0F));
      odds += part.count * each;
      squares += part.count * each * each;
      moment += part.count * each * static_cast<float>(part.angle - start);
    }
    if (odds == 0) return {.count = 0};
    return {start + static_cast<ticks>(moment / odds), top + std::log2(squares / odds),
            odds * odds / squares};
  }

  // The odds of a link to the arc are below 1 in 8, and placing all its nodes at its centre is
  // within the tolerance.
  [[nodiscard]] bool is_far(std::uint32_t arc, const probe& from, float allowed) const {
    const int level = static_cast<int>(std::bit_width(arc)) - 1;
    const ticks half_width = ticks{1} << (31 - level);
    const std::int64_t gap =
        std::int64_t{ticks_between(start_of(arc, level) + half_width, from.angle)} - half_width -
        from.spread;
    if (gap <= 0) return false;
    const float log_gap = rough_log2(static_cast<float>(gap));
    const float log_odds = from.power + groups_[arc].power - beta_ * log_gap;
    const float bend = std::min(0.0F, curvature_ + 2 * (static_cast<float>(32 - level) - log_gap));
    return std::max(log_odds + 3, log_odds + rough_log2(groups_[arc].count) + bend - allowed) < 0;
  }

  [[nodiscard]] std::uint32_t cell_of(ticks angle) const { return angle >> (32 - depth_); }

  std::vector<ring_point>& touch(ticks angle) {
    const std::uint32_t cell = cell_of(angle);
    stale_.push_back(static_cast<std::uint32_t>(cells_.size()) + cell);
    return cells_[cell];
  }

  void add(const ring_point& point) { touch(point.angle).push_back(point); }

  float beta_;
  float curvature_;  // log2 of the relative error of grouping an arc as wide as it is far.
  int depth_;
  std::vector<std::vector<ring_point>> cells_;
  std::vector<ring_point> groups_;  // Arc a is made of the arcs 2a and 2a + 1; arc 1 is the circle.
  std::vector<std::uint32_t> stale_;
};

}  // namespace geodismantle::detail
