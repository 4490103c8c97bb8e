// The terms of the likelihood that depend on one node, for sixteen candidates at once.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/embed/float_pack.hpp"
#include "geodismantle/embed/mercator/ring_field.hpp"
#include "geodismantle/graph/csr_graph.hpp"

namespace geodismantle::detail {

inline constexpr std::size_t candidate_count = 16;

template <class T>
using per_candidate = std::array<T, candidate_count>;

/// Scratch space for one thread. Everything passed by reference outlives it.
class node_likelihood {
 public:
  node_likelihood(const csr_graph& graph, std::span<const ring_point> points,
                  const ring_field& field, double beta, std::size_t width = widest_vectors())
      : graph_(graph),
        points_(points),
        field_(field),
        beta_(static_cast<float>(beta)),
        width_(width) {}

  /// Chooses the node that the calls below are about.
  void select(node_id v) {
    own_ = points_[v];
    neighbours_.clear();
    for (const node_id u : graph_.neighbours(v)) neighbours_.push_back(points_[u]);
  }

  [[nodiscard]] std::span<const ring_point> neighbours() const { return neighbours_; }

  /// log2 of the probability of the node's links alone, at each angle. O(degree).
  [[nodiscard]] per_candidate<double> of_links(const per_candidate<ticks>& angles) const {
    return sum(neighbours_, angles, own_power(),
               [](const auto& odds) GEODISMANTLE_INLINE { return -softplus2(-odds); });
  }

  /// log2 of the probability of its links and of its non-links, at angles within `spread` of the
  /// first. Every node counts as a non-link, and the odds of each link then make up for that.
  per_candidate<double> of_all_pairs(const per_candidate<ticks>& angles, ticks spread) {
    gather(angles[0], spread, own_.power);
    auto total = sum(others_, angles, own_power(),
                     [](const auto& odds) GEODISMANTLE_INLINE { return -softplus2(odds); });
    const auto links = sum(neighbours_, angles, own_power(),
                           [](const auto& odds) GEODISMANTLE_INLINE { return odds; });
    for (std::size_t i = 0; i < candidate_count; ++i) total[i] += links[i];
    return total;
  }

  /// The node's expected degree where it is, at each of these rising powers.
  per_candidate<double> expected_degrees(const per_candidate<float>& powers) {
    gather(own_.angle, 0, powers.back());
    per_candidate<ticks> angles;
    angles.fill(own_.angle);
    return sum(others_, angles, powers,
               [](const auto& odds) GEODISMANTLE_INLINE { return logistic2(odds); });
  }

 private:
  [[nodiscard]] per_candidate<float> own_power() const {
    per_candidate<float> powers;
    powers.fill(own_.power);
    return powers;
  }

  // The field holds the node itself too, which a negative count takes out again.
  void gather(ticks angle, ticks spread, float power) {
    const float tolerance = 0.05F * std::sqrt(static_cast<float>(neighbours_.size()));
    others_.assign(1, {own_.angle, own_.power, -1});
    field_.gather({angle, spread, power, tolerance}, others_);
  }

  // Adds up `term(log2 of the odds of a link)`.
  template <class Term>
  [[nodiscard]] per_candidate<double> sum(std::span<const ring_point> others,
                                          const per_candidate<ticks>& angles,
                                          const per_candidate<float>& powers, Term term) const {
    constexpr std::size_t run_length = 256;  // Sums in float are short, for the sake of hubs.
    per_candidate<double> totals{};
    at_width(width_, [&](auto width) GEODISMANTLE_INLINE {
      for (std::size_t first = 0; first < others.size(); first += run_length) {
        const auto run = others.subspan(first, std::min(run_length, others.size() - first));
        per_candidate<float> sums;
        for (std::size_t lane = 0; lane < candidate_count; lane += width) {
          sum_lanes<width()>(run, &angles[lane], &powers[lane], term).store(&sums[lane]);
        }
        for (std::size_t i = 0; i < candidate_count; ++i) totals[i] += sums[i];
      }
    });
    return totals;
  }

  template <std::size_t Width, class Term>
  [[nodiscard]] GEODISMANTLE_INLINE float_pack<Width> sum_lanes(std::span<const ring_point> others,
                                                                const ticks* angles,
                                                                const float* powers,
                                                                Term term) const {
    const auto angle = pack<ticks, Width>::load(angles);
    const auto power = float_pack<Width>::load(powers);
    float_pack<Width> total = 0;
    for (const ring_point& other : others) {
      const auto offset = (angle - other.angle).template bits<std::int32_t>();
      const auto distance = magnitude(offset.template converted<float>()) + 1;
      total += other.count * term(power + other.power - beta_ * pack_log2(distance));
    }
    return total;
  }

  const csr_graph& graph_;
  std::span<const ring_point> points_;
  const ring_field& field_;
  float beta_;
  std::size_t width_;
  ring_point own_;
  std::vector<ring_point> neighbours_;
  std::vector<ring_point> others_;
};

}  // namespace geodismantle::detail
