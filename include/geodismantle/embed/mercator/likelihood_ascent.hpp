// Mercator's third and fourth steps: angles by maximum likelihood, and hidden degrees to match.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geodismantle/embed/mercator/node_likelihood.hpp"
#include "geodismantle/embed/mercator/ring_field.hpp"
#include "geodismantle/support/context.hpp"

namespace geodismantle::detail {

/// The layers of the onion decomposition (Hebert-Dufresne, Grochow and Allard 2016) from the
/// inside out, each in random order. O(N + M), and O(N) for each distinct core number.
inline std::vector<node_id> core_first_order(const csr_graph& graph, random_engine& random) {
  std::vector<node_id> left = random.permutation(graph.node_count());
  std::vector<std::uint32_t> degree(left.size());
  for (const node_id v : left) degree[v] = graph.degree(v);
  std::vector<node_id> peeled;
  for (std::uint32_t core = 0; !left.empty(); ++core) {
    std::size_t layer = peeled.size();
    for (const node_id v : left) {
      if (degree[v] <= core) peeled.push_back(v);
    }
    while (layer < peeled.size()) {
      const std::size_t end = peeled.size();
      random.shuffle(std::span(peeled).subspan(layer));
      for (; layer < end; ++layer) {
        for (const node_id u : graph.neighbours(peeled[layer])) {
          if (degree[u] > core && --degree[u] == core) peeled.push_back(u);
        }
      }
    }
    std::erase_if(left, [&](node_id v) { return degree[v] <= core; });
  }
  std::reverse(peeled.begin(), peeled.end());
  return peeled;
}

/// Improves one node at a time, core first. The nodes of a batch all see the state before it, so
/// threads do not change the answer. A sweep is O(N log N + M). No node is isolated.
class likelihood_ascent {
 public:
  likelihood_ascent(const csr_graph& graph, std::vector<ring_point> points, double beta,
                    random_engine& random)
      : graph_(graph),
        beta_(beta),
        points_(std::move(points)),
        field_(points_, beta),
        order_(core_first_order(graph, random)) {
    cut_batches();
  }

  [[nodiscard]] std::span<const ring_point> points() const { return points_; }

  /// Moves each node to the likeliest of some angles near itself and near its neighbours.
  void sweep_angles(const context& run) {
    sweep(run, [&](node_id v, node_likelihood& likelihood) {
      random_engine random(derive_seed(run.seed(), v));
      return ring_point{better_angle(points_[v], likelihood, random), points_[v].power};
    });
  }

  /// Brings each node's expected degree towards its degree, which also maximises the likelihood.
  void sweep_powers(const context& run) {
    sweep(run, [&](node_id v, node_likelihood& likelihood) {
      return ring_point{points_[v].angle, better_power(points_[v], likelihood)};
    });
  }

 private:
  struct placement {
    ticks angle;
    double likelihood;
  };

  // Batches start small, since the nodes of the core are each other's neighbours. Within one,
  // the order of ids is that of the first angles, which is kind to the cache.
  void cut_batches() {
    const std::size_t largest = std::max<std::size_t>(1, order_.size() / 64);
    for (std::size_t first = 0; first < order_.size();) {
      const std::size_t size = std::min({first / 16 + 1, largest, order_.size() - first});
      const auto batch = std::span(order_).subspan(first, size);
      std::sort(batch.begin(), batch.end());
      batches_.emplace_back(batch);
      first += size;
    }
  }

  // A node costs about as much as 32 of its links, so even a few hubs are worth sharing out.
  [[nodiscard]] std::size_t task_count(std::span<const node_id> batch) const {
    constexpr std::size_t links_per_task = 512;
    constexpr std::size_t most_tasks = 128;
    std::size_t links = 0;
    for (const node_id v : batch) links += graph_.degree(v) + std::size_t{32};
    return std::min({links / links_per_task + 1, batch.size(), most_tasks});
  }

  template <class Improve>
  void sweep(const context& run, Improve improve) {
    std::vector<ring_point> improved;
    for (const std::span<const node_id> batch : batches_) {
      if (run.is_out_of_time()) return;
      improved.resize(batch.size());
      const std::size_t tasks = task_count(batch);
      run.parallel_for(tasks, [&](std::size_t task) {
        run.throw_if_stopped();
        node_likelihood likelihood(graph_, points_, field_, beta_);
        const std::size_t end = batch.size() * (task + 1) / tasks;
        for (std::size_t i = batch.size() * task / tasks; i < end; ++i) {
          likelihood.select(batch[i]);
          improved[i] = improve(batch[i], likelihood);
        }
      });
      for (std::size_t i = 0; i < batch.size(); ++i) {
        ring_point& point = points_[batch[i]];
        if (point == improved[i] || !field_.has_room(point.angle, improved[i].angle)) continue;
        field_.replace(std::exchange(point, improved[i]), improved[i]);
      }
      field_.refresh();
    }
  }

  static ticks shifted(ticks angle, double offset) {
    return angle + static_cast<ticks>(static_cast<std::int64_t>(offset));
  }

  // The best of `centre` itself and of angles spread evenly around it.
  static placement best_near(ticks centre, double spread, node_likelihood& likelihood,
                             random_engine& random) {
    per_candidate<ticks> angles{centre};
    const double phase = random.uniform();
    for (std::size_t i = 1; i < candidate_count; ++i) {
      const double share = (static_cast<double>(i) - phase) / (candidate_count - 1);
      angles[i] = shifted(centre, (2 * share - 1) * spread);
    }
    const auto values = likelihood.of_all_pairs(angles, static_cast<ticks>(spread));
    const auto best = std::max_element(values.begin(), values.end()) - values.begin();
    return {angles[best], values[best]};
  }

  // Random angles within the reach of random neighbours.
  per_candidate<ticks> scout(const ring_point& own, std::span<const ring_point> neighbours,
                             random_engine& random) const {
    per_candidate<ticks> angles;
    for (ticks& angle : angles) {
      const ring_point& other = neighbours[random.below(neighbours.size())];
      const float log_reach = (own.power + other.power) / static_cast<float>(beta_);
      angle = shifted(other.angle, random.uniform(-1, 1) * std::exp2(std::min(log_reach, 31.0F)));
    }
    return angles;
  }

  // Searches around the node, and around the site where its links alone are likeliest.
  ticks better_angle(const ring_point& own, node_likelihood& likelihood,
                     random_engine& random) const {
    const auto degree = static_cast<double>(likelihood.neighbours().size());
    const double spread = ticks_per_turn * std::min(0.5, (degree + 1) / graph_.node_count());
    const placement staying =
        best_near(own.angle, spread * std::exp2(random.uniform(-3, 0)), likelihood, random);
    const per_candidate<ticks> sites = scout(own, likelihood.neighbours(), random);
    const per_candidate<double> pull = likelihood.of_links(sites);
    const ticks site = sites[std::max_element(pull.begin(), pull.end()) - pull.begin()];
    const placement leaving = best_near(site, spread, likelihood, random);
    return leaving.likelihood > staying.likelihood ? leaving.angle : staying.angle;
  }

  // Changes kappa by a factor of 2 at most, so that it stays finite where no value fits.
  float better_power(const ring_point& own, node_likelihood& likelihood) const {
    per_candidate<float> powers;
    for (std::size_t i = 0; i < candidate_count; ++i) {
      const double step = 2.0 * static_cast<double>(i) / (candidate_count - 1) - 1;
      powers[i] = own.power + static_cast<float>(std::max(1.0, beta_) * step * std::abs(step));
    }
    const per_candidate<double> expected = likelihood.expected_degrees(powers);
    const auto degree = static_cast<double>(likelihood.neighbours().size());
    // Where a range of powers fits, take the one nearest to the present one.
    const double present = (expected[candidate_count / 2 - 1] + expected[candidate_count / 2]) / 2;
    const double wanted = std::clamp(present, degree - slack, degree + slack);
    if (wanted == present) return own.power;
    if (wanted <= expected.front()) return powers.front();
    for (std::size_t i = 1; i < candidate_count; ++i) {
      if (expected[i] < wanted) continue;
      const double share = (wanted - expected[i - 1]) / (expected[i] - expected[i - 1]);
      return std::lerp(powers[i - 1], powers[i], static_cast<float>(share));
    }
    return powers.back();
  }

  static constexpr double slack = 0.01;  // In the expected degree.

  const csr_graph& graph_;
  double beta_;
  std::vector<ring_point> points_;
  ring_field field_;
  std::vector<node_id> order_;
  std::vector<std::span<const node_id>> batches_;  // Pieces of `order_`.
};

}  // namespace geodismantle::detail
