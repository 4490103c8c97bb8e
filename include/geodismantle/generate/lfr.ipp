// The definitions for lfr.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/generate/lfr.hpp"
#include "geodismantle/generate/sampling.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"
#include "geodismantle/support/random.hpp"
#include "geodismantle/support/solve_rising.hpp"
#include "geodismantle/support/sort_ids.hpp"

namespace geodismantle {

namespace detail {

/// One of the two nearest integers, with mean `value`.
inline std::uint32_t round_at_random(double value, random_engine& random) {
  const auto whole = static_cast<std::uint32_t>(value);
  return value - whole + random.uniform() < 1 ? whole : whole + 1;
}

/// Sizes from `law` that add up to `nodes`, largest first. Some such sizes must exist.
inline std::vector<std::uint32_t> community_sizes(std::size_t nodes, const power_law& law,
                                                  random_engine& random) {
  std::vector<std::uint32_t> sizes;
  std::size_t total = 0;
  while (total < nodes) {
    total += sizes.emplace_back(std::lround(law.quantile(random.uniform())));
  }
  if (static_cast<double>(sizes.size()) * law.low > static_cast<double>(nodes)) {
    total -= sizes.back();
    sizes.pop_back();
  }
  for (std::size_t i = 0; total != nodes; i = (i + 1) % sizes.size()) {
    const std::uint32_t resized = total > nodes ? sizes[i] - 1 : sizes[i] + 1;
    if (resized < law.low || resized > law.high) continue;
    total = total - sizes[i] + resized;
    sizes[i] = resized;
  }
  std::sort(sizes.begin(), sizes.end(), std::greater{});
  return sizes;
}

/// Gives each node a random free seat in a community larger than its inner degree. When there is
/// none, the node takes the largest community left, and its inner degree is cut to fit.
inline std::vector<std::uint32_t> seat_nodes(std::span<std::uint32_t> inner_degree,
                                             std::span<const std::uint32_t> falling_sizes,
                                             random_engine& random) {
  std::vector<node_id> order = random.permutation(inner_degree.size());
  sort_ids(order, [&](node_id v) { return -1.0 * inner_degree[v]; });
  std::vector<std::uint32_t> community(order.size());
  std::vector<std::uint32_t> seats;
  std::uint32_t opened = 0;
  for (const node_id v : order) {
    while (opened < falling_sizes.size() &&
           (falling_sizes[opened] > inner_degree[v] || seats.empty())) {
      seats.insert(seats.end(), falling_sizes[opened], opened);
      ++opened;
    }
    std::swap(seats[random.below(seats.size())], seats.back());
    community[v] = seats.back();
    seats.pop_back();
    inner_degree[v] = std::min(inner_degree[v], falling_sizes[community[v]] - 1);
  }
  return community;
}

/// The configuration model, kept simple: a pair of stubs that cannot be joined trades ends with an
/// earlier edge, which keeps every degree. The few pairs that find no trade are dropped.
class stub_matcher {
 public:
  explicit stub_matcher(std::size_t nodes) : neighbours_(nodes) {}

  /// `stubs` names each node once for every edge that it should get.
  template <class Allowed>
  void match(std::vector<node_id> stubs, Allowed allowed, random_engine& random,
             const context& run) {
    constexpr int trades_to_try = 64;
    const auto can_join = [&](node_id u, node_id v) {
      return u != v && allowed(u, v) && !joined(u, v);
    };
    random.shuffle(stubs);
    const std::size_t first = edges_.size();
    for (std::size_t i = 0; i + 1 < stubs.size(); i += 2) {
      run.throw_if_stopped();
      const node_id u = stubs[i];
      const node_id v = stubs[i + 1];
      if (can_join(u, v)) {
        edges_.push_back(join(u, v));
        continue;
      }
      for (int trade = 0; trade < trades_to_try && edges_.size() > first; ++trade) {
        edge& other = edges_[first + random.below(edges_.size() - first)];
        if (random.below(2) == 0) std::swap(other.u, other.v);
        const auto [x, y] = other;
        if (!can_join(u, x) || !can_join(v, y)) continue;
        std::erase(neighbours_[x], y);
        std::erase(neighbours_[y], x);
        other = join(u, x);
        edges_.push_back(join(v, y));
        break;
      }
    }
  }

  std::vector<edge> take_edges() { return std::move(edges_); }

 private:
  [[nodiscard]] bool joined(node_id u, node_id v) const {
    if (neighbours_[u].size() > neighbours_[v].size()) std::swap(u, v);
    return std::find(neighbours_[u].begin(), neighbours_[u].end(), v) != neighbours_[u].end();
  }

  edge join(node_id u, node_id v) {
    neighbours_[u].push_back(v);
    neighbours_[v].push_back(u);
    return {u, v};
  }

  std::vector<std::vector<node_id>> neighbours_;
  std::vector<edge> edges_;
};

inline void check_settings(const lfr_model& settings) {
  require_feasible_size(settings.nodes, settings.mean_degree);
  require_exponent(settings.gamma, 1);
  if (std::isnan(settings.mixing) || settings.mixing < 0 || settings.mixing > 1) {
    throw input_error(format_text("the mixing is {}; it must be from 0 to 1", settings.mixing));
  }
  if (!std::isfinite(settings.community_exponent) || settings.community_exponent < 0) {
    throw input_error(format_text("the community exponent is {}; it must be a number, 0 or more",
                                  settings.community_exponent));
  }
}

// sqrt(N), or more where that leaves no room above the mean degree.
inline double natural_scale(const lfr_model& settings) {
  return std::ceil(
      std::max(std::sqrt(static_cast<double>(settings.nodes)), 2 * settings.mean_degree));
}

inline power_law degree_law(const lfr_model& settings) {
  const auto others = static_cast<double>(settings.nodes - 1);
  const double high = settings.max_degree > 0 ? static_cast<double>(settings.max_degree)
                                              : std::min(natural_scale(settings), others);
  if (high < settings.mean_degree || high > others) {
    throw input_error(format_text("the largest degree is {}; it must be from {} to {}", high,
                                  settings.mean_degree, others));
  }
  const auto law_from = [&](double log_low) {
    return power_law{settings.gamma, std::exp(log_low), high};
  };
  const auto mean_from = [&](double log_low) { return law_from(log_low).mean(); };
  constexpr double least_log_low = -200;
  if (mean_from(least_log_low) > settings.mean_degree) {
    throw input_error(format_text("degrees up to {} with gamma {} cannot have a mean as low as {}",
                                  high, settings.gamma, settings.mean_degree));
  }
  return law_from(solve_rising(mean_from, settings.mean_degree, least_log_low, std::log(high), 48));
}

inline power_law size_law(const lfr_model& settings) {
  const auto all = static_cast<double>(settings.nodes);
  // A community with half of the nodes would find too few partners for its outward stubs.
  const double third = std::ceil(all / 3);
  auto low = static_cast<double>(settings.min_community);
  auto high = static_cast<double>(settings.max_community);
  if (low == 0) {
    low = std::min(natural_scale(settings),
                   std::max(1.0, std::floor((high > 0 ? high : all / 2) / 2)));
  }
  if (high == 0) high = std::min({5 * low, std::max(third, 2 * low), all});
  if (low > high || high > all || std::ceil(all / high) * low > all) {
    throw input_error(format_text("{} nodes cannot be split into communities of {} to {}",
                                  settings.nodes, low, high));
  }
  return {settings.community_exponent, low, high};
}

}  // namespace detail

GEODISMANTLE_LINKAGE lfr_network lfr_model::generate(const context& run) const {
  detail::check_settings(*this);
  const detail::power_law degrees = detail::degree_law(*this);
  detail::random_engine random(run.seed());
  const std::vector<std::uint32_t> sizes =
      detail::community_sizes(nodes, detail::size_law(*this), random);
  std::vector<std::uint32_t> degree(nodes);
  std::vector<std::uint32_t> inner(nodes);
  for (std::size_t v = 0; v < nodes; ++v) {
    degree[v] = detail::round_at_random(degrees.quantile(random.uniform()), random);
    inner[v] = detail::round_at_random((1 - mixing) * degree[v], random);
  }
  std::vector<std::uint32_t> community = detail::seat_nodes(inner, sizes, random);

  std::vector<std::vector<node_id>> inner_stubs(sizes.size());
  std::vector<node_id> outer_stubs;
  for (node_id v = 0; v < nodes; ++v) {
    inner_stubs[community[v]].insert(inner_stubs[community[v]].end(), inner[v], v);
    outer_stubs.insert(outer_stubs.end(), degree[v] - inner[v], v);
  }
  detail::stub_matcher matcher(nodes);
  const auto any = [](node_id, node_id) { return true; };
  const auto apart = [&](node_id u, node_id v) { return community[u] != community[v]; };
  for (std::size_t c = 0; c < sizes.size(); ++c) {
    run.report("generating", static_cast<double>(c) / static_cast<double>(sizes.size()));
    matcher.match(std::move(inner_stubs[c]), any, random, run);
  }
  matcher.match(std::move(outer_stubs), apart, random, run);
  return {{detail::unseen_list{}, nodes, matcher.take_edges()}, std::move(community)};
}

}  // namespace geodismantle
