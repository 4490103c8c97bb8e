// The definitions for h2.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numbers>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "geodismantle/embed/mercator/link_law.hpp"
#include "geodismantle/generate/h2.hpp"
#include "geodismantle/generate/sampling.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"
#include "geodismantle/support/random.hpp"
#include "geodismantle/support/solve_rising.hpp"

namespace geodismantle {

namespace detail {

/// The mu at which these hidden degrees, all at least `lowest`, give `mean_degree` on average.
/// It is solved for, since the formula for infinite N is far off near gamma = 2 or beta = 1.
inline double mu_for_mean_degree(std::span<const double> kappa, double lowest, const link_law& law,
                                 double mean_degree) {
  struct bin {
    double count = 0;
    double log_sum = 0;
  };
  constexpr double bins_per_e_fold = 12;
  std::vector<bin> bins;
  for (const double value : kappa) {
    const auto index = static_cast<std::size_t>(bins_per_e_fold * std::log(value / lowest));
    bins.resize(std::max(bins.size(), index + 1));
    bins[index].count += 1;
    bins[index].log_sum += std::log(value);
  }
  std::erase_if(bins, [](const bin& b) { return b.count == 0; });
  const auto nodes = static_cast<double>(kappa.size());
  const auto mean_degree_at = [&](double log_scale) {
    double ends = 0;
    for (const bin& a : bins) {
      for (const bin& b : bins) {
        const double log_reach = log_scale + a.log_sum / a.count + b.log_sum / b.count;
        ends += a.count * (&a == &b ? b.count - 1 : b.count) * law.mean_probability(log_reach);
      }
    }
    return ends / nodes;
  };
  return std::exp(solve_rising(mean_degree_at, mean_degree, -160, 160, 33)) * nodes / 2;
}

/// Draws the links of a map with beta > 1. Nodes are sorted by angle within bands of similar
/// kappa. Going away from a node through a band, the last probability bounds all later ones, so
/// the scan jumps to the next candidate and keeps it with the ratio of truth to bound.
class s1_link_sampler {
 public:
  s1_link_sampler(const hyperbolic_map& map, double lowest_kappa)
      : beta_(map.beta),
        reach_(2 * std::numbers::pi * map.mu / static_cast<double>(map.kappa.size())) {
    for (node_id v = 0; v < map.kappa.size(); ++v) {
      const auto index = static_cast<std::size_t>(std::log2(map.kappa[v] / lowest_kappa));
      bands_.resize(std::max(bands_.size(), index + 1));
      bands_[index].members.push_back({map.coordinates[v].angle, map.kappa[v], v});
      bands_[index].top_kappa = std::max(bands_[index].top_kappa, map.kappa[v]);
    }
    for (band& each : bands_) std::sort(each.members.begin(), each.members.end(), by_angle);
  }

  [[nodiscard]] std::vector<edge> draw(random_engine& random, const context& run) const {
    std::vector<edge> edges;
    std::size_t scanned_bands = 0;
    for (const band& own : bands_) {
      run.report("generating",
                 static_cast<double>(scanned_bands++) / static_cast<double>(bands_.size()));
      for (const member& from : own.members) {
        run.throw_if_stopped();
        // Within a band, each pair is met once, from the end that has the other ahead of it.
        scan(from, own, true, random, edges);
        for (const band& lower : std::span(bands_).first(scanned_bands - 1)) {
          scan(from, lower, true, random, edges);
          scan(from, lower, false, random, edges);
        }
      }
    }
    return edges;
  }

 private:
  struct member {
    double angle;
    double kappa;
    node_id node;
  };
  struct band {
    std::vector<member> members;
    double top_kappa = 0;
  };

  static bool by_angle(const member& a, const member& b) {
    return std::tie(a.angle, a.node) < std::tie(b.angle, b.node);
  }

  [[nodiscard]] double probability(double angle, double kappa_product) const {
    return 1 / (1 + std::pow(angle / (reach_ * kappa_product), beta_));
  }

  // Covers the half turn ahead of `from`, or the one behind it.
  void scan(const member& from, const band& others, bool ahead, random_engine& random,
            std::vector<edge>& edges) const {
    const std::vector<member>& ring = others.members;
    const auto next = static_cast<std::size_t>(
        std::upper_bound(ring.begin(), ring.end(), from, by_angle) - ring.begin());
    double bound = 1;
    for (std::uint64_t step = 0; step < ring.size();
         step += 1 + failures_before_success(bound, random)) {
      const member& to = ring[(ahead ? next + step : next + ring.size() - 1 - step) % ring.size()];
      double angle = ahead ? to.angle - from.angle : from.angle - to.angle;
      if (angle < 0) angle += 2 * std::numbers::pi;
      if (angle > std::numbers::pi || to.node == from.node) return;
      if (random.uniform() * bound < probability(angle, from.kappa * to.kappa)) {
        edges.push_back({from.node, to.node});
      }
      bound = probability(angle, from.kappa * others.top_kappa);
    }
  }

  double beta_;
  double reach_;  // The angle at which two nodes of kappa 1 link with probability 1/2.
  std::vector<band> bands_;
};

inline void check_settings(const h2_model& settings) {
  require_feasible_size(settings.nodes, settings.mean_degree);
  require_exponent(settings.gamma, 2);
  if (std::isnan(settings.temperature) || settings.temperature < 0 || settings.temperature >= 1) {
    throw input_error(format_text("the temperature is {}; it must be at least 0 and below 1",
                                  settings.temperature));
  }
}

}  // namespace detail

GEODISMANTLE_LINKAGE h2_network h2_model::generate(const context& run) const {
  detail::check_settings(*this);
  detail::random_engine random(run.seed());
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const detail::power_law hidden{gamma, mean_degree * (gamma - 2) / (gamma - 1), infinity};
  std::vector<double> angles(nodes);
  std::vector<double> kappa(nodes);
  for (std::size_t v = 0; v < nodes; ++v) {
    angles[v] = random.uniform(0, 2 * std::numbers::pi);
    kappa[v] = hidden.quantile(random.uniform());
  }
  const detail::link_law law(temperature > 0 ? 1 / temperature : infinity);
  const double mu = detail::mu_for_mean_degree(kappa, hidden.low, law, mean_degree);
  hyperbolic_map map = detail::map_to_disk(angles, std::move(kappa), law.beta(), mu);
  std::vector<edge> edges = detail::s1_link_sampler(map, hidden.low).draw(random, run);
  return {{detail::unseen_list{}, nodes, std::move(edges)}, std::move(map)};
}

}  // namespace geodismantle
