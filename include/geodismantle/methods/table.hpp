// Opt-in: every method by name. Header-only, a file that includes this compiles them all.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/automatic/started.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/methods/geometric_methods.hpp"
#include "geodismantle/methods/paper.hpp"
#include "geodismantle/pipeline/best_of.hpp"
#include "geodismantle/strategy/adaptive_degree.hpp"
#include "geodismantle/strategy/eigenvector_centrality.hpp"
#include "geodismantle/strategy/high_degree.hpp"
#include "geodismantle/strategy/nonbacktracking.hpp"
#include "geodismantle/strategy/random_removal.hpp"

namespace geodismantle {

inline const method& find_method(std::string_view name);

namespace detail {

/// The cheaper order of one or two radii.
struct influence_at_radii {
  std::uint32_t radius;
  std::optional<std::uint32_t> other;

  [[nodiscard]] removal_order order(const node_problem& task, const context& run) const {
    const collective_influence first{.radius = radius};
    if (!other || other == radius) return first.order(task, run);
    return best_of{first, collective_influence{.radius = *other}}.order(task, run);
  }
};

template <class S>
void note_on_time(const S& /*strategy*/, const csr_graph& /*graph*/, const context& /*run*/) {}

inline void note_on_time(const nonbacktracking& strategy, const csr_graph& graph,
                         const context& run) {
  const double edges = graph.edge_count();
  if (strategy.exact) {
    note_if_slow(run, 200 * edges * edges, "Exact non-backtracking centrality",
                 "--no-exact is our quicker form");
  }
}

inline void note_on_time(const betweenness& strategy, const csr_graph& graph, const context& run) {
  const double sources =
      std::min(strategy.samples == 0 ? none : strategy.samples, graph.node_count());
  const double counts = strategy.adaptive ? graph.node_count() / 10.0 : 1;
  note_if_slow(run, 10 * counts * sources * graph.edge_count(), "Betweenness",
               "a low --samples estimates it");
}

template <class S>
  requires std::same_as<S, pagerank> || std::same_as<S, eigenvector_centrality>
void note_on_time(const S& strategy, const csr_graph& graph, const context& run) {
  if (strategy.exact) {
    note_if_slow(run, 20.0 * graph.node_count() * graph.edge_count(),
                 "Computing the centrality after each removal", "--no-exact is our quicker form");
  }
}

inline prepared_method prepare_automatic(const csr_graph& graph, const method_settings& settings,
                                         const context& run) {
  if (start_method_in(settings).empty()) return {any_strategy::of(settings.automatic)};
  const method& first = find_method(start_method_in(settings));
  if (first.prepare == prepare_automatic) {
    throw input_error("the method auto cannot be its own start");
  }
  try {
    prepared_method start =
        first.prepare(graph, settings_of_start(settings), run.with_time_share(start_time));
    start.start = start.strategy;
    start.strategy = any_strategy::of(std::move(start.strategy) | settings.automatic);
    return start;
  } catch (const stopped&) {
    note_stopped_start(run);
    return {any_strategy::of(settings.automatic)};
  }
}

/// Completes the entry of a method that has no embedding. `Make` turns the settings into a
/// strategy.
template <class Make>
method direct(method entry, Make) {
  entry.removes_edges = StrategyFor<decltype(Make{}(method_settings{})), element::edge>;
  entry.prepare = [](const csr_graph& graph, const method_settings& settings, const context& run) {
    const auto strategy = Make{}(settings);
    note_on_time(strategy, graph, run);
    return prepared_method{any_strategy::of(strategy)};
  };
  return entry;
}

inline std::vector<std::string_view> cut_options_and(std::vector<std::string_view> own) {
  own.insert(own.end(), {"cut", "cover", "shuffle-cuts"});
  return own;
}

inline std::vector<method> make_table() {
  using settings = const method_settings&;
  return {
      {"auto",
       {"automatic"},
       "the best that we have",
       {"objective", "effort", "start", "start-method"},
       true,
       prepare_automatic},
      {"laplacian",
       {"LE", "GND"},
       "cuts by the Fiedler vector of each cluster",
       cut_options_and({"converged", "dimension"}),
       true,
       prepare_laplacian,
       embed_laplacian},
      {"hyperbolic",
       {"HYP", "mercator"},
       "cuts by angle in Mercator's hyperbolic map",
       cut_options_and({"beta", "sweeps", "plain-halves"}),
       true,
       prepare_hyperbolic,
       embed_hyperbolic},
      {"node2vec",
       {"N2V"},
       "cuts by Node2vec's vectors",
       cut_options_and({"dimension", "walks", "walk-length", "window", "negatives", "epochs",
                        "learning-rate", "return", "in-out"}),
       true,
       prepare_node2vec,
       embed_node2vec},
      {"coordinates",
       {},
       "cuts by the positions that you give",
       cut_options_and({"plain-halves"}),
       true,
       prepare_coordinates},
      direct({"random", {"RND"}, "a random order"}, [](settings) { return random_removal{}; }),
      direct({"degree", {"HD"}, "highest degree first"}, [](settings) { return high_degree{}; }),
      direct({"adaptive-degree", {"HDA"}, "highest remaining degree first", {"exact"}},
             [](settings s) { return adaptive_degree{.exact = s.exact}; }),
      direct({"collective-influence",
              {"CI"},
              "highest collective influence first",
              {"radius", "other-radius"}},
             [](settings s) {
               return influence_at_radii{s.radius, s.other_radius};
             }),
      direct({"nonbacktracking", {"NBT"}, "highest non-backtracking centrality first", {"exact"}},
             [](settings s) { return nonbacktracking{.exact = s.exact}; }),
      direct({"corehd", {}, "highest degree in the 2-core, then tree breaking", {"plain"}},
             [](settings s) { return s.corehd; }),
      direct(
          {"minsum", {"MS"}, "decycling by message passing", {"depth", "reinforcement", "plain"}},
          [](settings s) { return s.minsum; }),
      direct({"bpd", {}, "decycling by belief propagation", {"cost-weight", "fraction"}},
             [](settings s) { return s.bpd; }),
      direct({"explosive",
              {"EI", "EP"},
              "Explosive Immunization, or Percolation for edges",
              {"candidates", "plain"}},
             [](settings s) { return s.explosive; }),
      direct({"annealing", {"SA"}, "the paper's simulated annealing", {"nu", "annealing-sweeps"}},
             [](settings s) { return s.annealing; }),
      direct({"betweenness", {"BC"}, "on most shortest paths first", {"samples"}},
             [](settings s) { return betweenness{.samples = s.samples}; }),
      direct({"adaptive-betweenness",
              {"BCA"},
              "the same, counted again after each removal",
              {"samples"}},
             [](settings s) { return betweenness{.adaptive = true, .samples = s.samples}; }),
      direct({"pagerank", {"PR"}, "highest PageRank first", {"damping"}},
             [](settings s) { return pagerank{.damping = s.damping}; }),
      direct({"adaptive-pagerank",
              {"PRA"},
              "the same, computed again as the network breaks",
              {"damping", "exact"}},
             [](settings s) {
               return pagerank{true, s.exact, s.damping};
             }),
      direct({"eigenvector", {"EC"}, "highest eigenvector centrality first"},
             [](settings) { return eigenvector_centrality{}; }),
      direct({"adaptive-eigenvector",
              {"ECA"},
              "the same, computed again as the network breaks",
              {"exact"}},
             [](settings s) {
               return eigenvector_centrality{true, s.exact};
             }),
  };
}

}  // namespace detail

inline std::span<const method> all_methods() {
  static const std::vector<method> table = detail::make_table();
  return table;
}

namespace detail {

template <class Eligible>
std::string names_of(Eligible eligible) {
  std::string names;
  for (const method& entry : all_methods()) {
    if (eligible(entry)) names += format_text("{}{}", names.empty() ? "" : ", ", entry.name);
  }
  return names;
}

template <class Eligible>
const method& find_among(std::string_view name, std::string_view kind, Eligible eligible) {
  const auto matches = [word = simplified(name)](std::string_view known) {
    return simplified(known) == word;
  };
  for (const method& entry : all_methods()) {
    const auto& aliases = entry.aliases;
    const bool named = matches(entry.name) || std::any_of(aliases.begin(), aliases.end(), matches);
    if (named && eligible(entry)) return entry;
  }
  throw input_error(
      format_text("there is no {} '{}'; the choices are {}", kind, name, names_of(eligible)));
}

}  // namespace detail

/// By name or alias, in any letter case. Throws `input_error` with the valid choices.
inline const method& find_method(std::string_view name) {
  return detail::find_among(name, "method", [](const method&) { return true; });
}

/// The same among the methods that have an embedding.
inline const method& find_embedding(std::string_view name) {
  return detail::find_among(name, "embedding",
                            [](const method& entry) { return entry.embed != nullptr; });
}

/// Throws `input_error`, with the methods that would do, unless `chosen` removes edges.
inline void require_edges(const method& chosen) {
  if (chosen.removes_edges) return;
  throw input_error(detail::format_text(
      "{} removes only nodes; for edges the choices are {}", chosen.name,
      detail::names_of([](const method& entry) { return entry.removes_edges; })));
}

}  // namespace geodismantle
