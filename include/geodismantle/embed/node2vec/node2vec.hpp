// The Node2vec embedding (Grover and Leskovec 2016).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/embed/coordinates.hpp"
#include "geodismantle/embed/node2vec/block_trainer.hpp"
#include "geodismantle/support/context.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

/// Nodes that meet in random walks get near vectors. The defaults are our quicker form;
/// `paper_settings().node2vec`, in methods/paper.hpp, is that of Osat et al.
struct node2vec {
  std::uint32_t dimension = 32;
  std::uint32_t walks = 10;        ///< From each node, in each epoch.
  std::uint32_t walk_length = 32;  ///< In nodes.
  std::uint32_t window = 16;       ///< The most steps between a node and its context.
  std::uint32_t negatives = 3;     ///< Noise samples for each pair.
  std::uint32_t epochs = 1;        ///< Walks are not stored, so each epoch draws new ones.
  double p = 1;                    ///< A high p avoids stepping back.
  double q = 1;                    ///< A high q stays near the previous node.
  double learning_rate = 0.015;    ///< At the start; it falls evenly to 0.

  /// O(N epochs walks walk_length window negatives dimension) time and O(N dimension) memory.
  /// Isolated nodes stay near the origin. Throws `input_error` for an option outside its range,
  /// and when the learning rate is so high that training diverges.
  [[nodiscard]] euclidean_coordinates embed(const csr_graph& graph, const context& run = {}) const {
    check();
    detail::random_engine random(run.seed());
    detail::skip_gram model(graph.node_count(), dimension, random);
    if (graph.edge_count() > 0) train(graph, model, random, run);
    euclidean_coordinates points = model.coordinates();
    const auto values = points.values();
    if (!std::all_of(values.begin(), values.end(), [](float x) { return std::abs(x) < 1e6F; })) {
      throw input_error(
          fmt::format("Node2vec diverged: the learning rate of {} is too high", learning_rate));
    }
    return points;
  }

 private:
  void check() const {
    const auto require = [](const char* name, double value, double low, double high) {
      if (value >= low && value <= high) return;
      throw input_error(
          fmt::format("Node2vec's {} is {}; it must be from {} to {}", name, value, low, high));
    };
    require("dimension", dimension, 1, 65536);
    require("number of walks", walks, 1, 1e6);
    require("walk length", walk_length, 2, 1e5);
    require("window", window, 1, 1000);
    require("number of negatives", negatives, 1, 1000);
    require("number of epochs", epochs, 1, 1e6);
    require("p", p, 1e-12, 1e12);
    require("q", q, 1e-12, 1e12);
    require("learning rate", learning_rate, 1e-12, 1);
  }

  // A round is large enough to be worth its barriers, and a small part of the whole training.
  [[nodiscard]] std::size_t walks_per_round(std::size_t nodes) const {
    constexpr std::size_t most_pairs = std::size_t{1} << 21U;
    const std::size_t pairs_per_walk = std::size_t{walk_length} * std::min(window + 1, walk_length);
    return std::max<std::size_t>(1, std::min(nodes / 4, most_pairs / pairs_per_walk));
  }

  void train(const csr_graph& graph, detail::skip_gram& model, detail::random_engine& random,
             const context& run) const {
    std::vector<node_id> starts;
    for (node_id v = 0; v < graph.node_count(); ++v) {
      if (graph.degree(v) > 0) starts.push_back(v);
    }
    const detail::walker walker(graph, p, q);
    detail::block_trainer trainer(graph, starts, walker, {walk_length, window, negatives}, model);
    const std::size_t round = walks_per_round(starts.size());
    const std::uint64_t passes = std::uint64_t{epochs} * walks;
    const double seconds = run.seconds_left();
    for (std::uint64_t pass = 0; pass < passes; ++pass) {
      random.shuffle(starts);
      for (std::size_t first = 0; first < starts.size(); first += round) {
        const double within = static_cast<double>(first) / static_cast<double>(starts.size());
        if (run.is_out_of_time()) return;
        // The rate falls by the clock if the time limit comes first.
        const double done =
            std::max((static_cast<double>(pass) + within) / static_cast<double>(passes),
                     std::isinf(seconds) ? 0 : std::min(1.0, 1 - run.seconds_left() / seconds));
        run.report("training Node2vec", done);
        trainer.train(std::span(starts).subspan(first, std::min(round, starts.size() - first)),
                      static_cast<float>(learning_rate * (1 - done)), run.fork(random.bits()));
      }
    }
  }
};

}  // namespace geodismantle
