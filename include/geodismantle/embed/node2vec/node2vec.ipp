// The definitions for node2vec.hpp.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "geodismantle/embed/node2vec/block_trainer.hpp"
#include "geodismantle/embed/node2vec/node2vec.hpp"
#include "geodismantle/support/error.hpp"
#include "geodismantle/support/format.hpp"
#include "geodismantle/support/linkage.hpp"

namespace geodismantle {

namespace detail {

inline void check_settings(const node2vec& settings) {
  const auto require = [](const char* name, double value, double low, double high) {
    if (value >= low && value <= high) return;
    throw input_error(
        format_text("Node2vec's {} is {}; it must be from {} to {}", name, value, low, high));
  };
  require("dimension", settings.dimension, 1, 65536);
  require("number of walks", settings.walks, 1, 1e6);
  require("walk length", settings.walk_length, 2, 1e5);
  require("window", settings.window, 1, 1000);
  require("number of negatives", settings.negatives, 1, 1000);
  require("number of epochs", settings.epochs, 1, 1e6);
  require("p", settings.p, 1e-12, 1e12);
  require("q", settings.q, 1e-12, 1e12);
  require("learning rate", settings.learning_rate, 1e-12, 1);
}

// A round is large enough to be worth its barriers, and a small part of the whole training.
inline std::size_t walks_per_round(const node2vec& settings, std::size_t nodes) {
  constexpr std::size_t most_pairs = std::size_t{1} << 21U;
  const std::size_t pairs_per_walk =
      std::size_t{settings.walk_length} * std::min(settings.window + 1, settings.walk_length);
  return std::max<std::size_t>(1, std::min(nodes / 4, most_pairs / pairs_per_walk));
}

inline void train_node2vec(const node2vec& settings, const csr_graph& graph, skip_gram& model,
                           random_engine& random, const context& run) {
  std::vector<node_id> starts;
  for (node_id v = 0; v < graph.node_count(); ++v) {
    if (graph.degree(v) > 0) starts.push_back(v);
  }
  const walker walker(graph, settings.p, settings.q);
  block_trainer trainer(graph, starts, walker,
                        {settings.walk_length, settings.window, settings.negatives}, model);
  const std::size_t round = walks_per_round(settings, starts.size());
  const std::uint64_t passes = std::uint64_t{settings.epochs} * settings.walks;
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
                    static_cast<float>(settings.learning_rate * (1 - done)),
                    run.fork(random.bits()));
    }
  }
}

}  // namespace detail

GEODISMANTLE_LINKAGE euclidean_coordinates node2vec::embed(const csr_graph& graph,
                                                           const context& run) const {
  detail::check_settings(*this);
  detail::random_engine random(run.seed());
  detail::skip_gram model(graph.node_count(), dimension, random);
  if (graph.edge_count() > 0) detail::train_node2vec(*this, graph, model, random, run);
  euclidean_coordinates points = model.coordinates();
  const auto values = points.values();
  if (!std::all_of(values.begin(), values.end(), [](float x) { return std::abs(x) < 1e6F; })) {
    throw input_error(detail::format_text("Node2vec diverged: the learning rate of {} is too high",
                                          learning_rate));
  }
  return points;
}

}  // namespace geodismantle
