// Opt-in: every method by name. A file that includes this compiles them all, so let only one.
#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/methods/geometric_methods.hpp"
#include "geodismantle/strategy/high_degree.hpp"
#include "geodismantle/strategy/nonbacktracking.hpp"
#include "geodismantle/strategy/random_removal.hpp"

namespace geodismantle {

namespace detail {

/// Completes the entry of a method that has no embedding. `Make` turns the settings into a
/// strategy.
template <class Make>
method direct(method entry, Make) {
  entry.removes_edges = StrategyFor<decltype(Make{}(method_settings{})), element::edge>;
  entry.prepare = [](const csr_graph&, const method_settings& settings, const context&) {
    return prepared_method{any_strategy::of(Make{}(settings))};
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
      direct({"auto", {"automatic"}, "the best that we have", {"objective", "effort"}},
             [](settings s) { return s.automatic; }),
      {"laplacian",
       {"LE", "GND"},
       "cuts by the Fiedler vector of each cluster",
       cut_options_and({"converged"}),
       true,
       prepare_laplacian,
       embed_laplacian},
      {"hyperbolic",
       {"HYP", "mercator"},
       "cuts by angle in Mercator's hyperbolic map",
       cut_options_and({"beta", "sweeps"}),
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
       cut_options_and({}),
       true,
       prepare_coordinates},
      direct({"random", {"RND"}, "a random order"}, [](settings) { return random_removal{}; }),
      direct({"degree", {"HD"}, "highest degree first"}, [](settings) { return high_degree{}; }),
      direct({"adaptive-degree", {"HDA"}, "highest remaining degree first", {"exact"}},
             [](settings s) { return adaptive_degree{.exact = s.exact}; }),
      direct({"collective-influence",
              {"CI"},
              "highest collective influence first",
              {"radius", "exact"}},
             [](settings s) { return collective_influence{.radius = s.radius, .exact = s.exact}; }),
      direct({"nonbacktracking", {"NBT"}, "highest non-backtracking centrality first", {"exact"}},
             [](settings s) { return nonbacktracking{.exact = s.exact}; }),
      direct({"corehd", {}, "highest degree in the 2-core, then tree breaking"},
             [](settings) { return corehd{}; }),
      direct({"minsum", {"MS"}, "decycling by message passing", {"depth", "reinforcement"}},
             [](settings s) { return s.minsum; }),
      direct({"explosive",
              {"EI", "EP"},
              "Explosive Immunization, or Percolation for edges",
              {"candidates"}},
             [](settings s) { return s.explosive; }),
      direct({"annealing", {"SA"}, "the paper's simulated annealing", {"nu", "annealing-sweeps"}},
             [](settings s) { return s.annealing; }),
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
    if (eligible(entry)) names += fmt::format("{}{}", names.empty() ? "" : ", ", entry.name);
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
      fmt::format("there is no {} '{}'; the choices are {}", kind, name, names_of(eligible)));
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
  throw input_error(
      fmt::format("{} removes only nodes; for edges the choices are {}", chosen.name,
                  detail::names_of([](const method& entry) { return entry.removes_edges; })));
}

}  // namespace geodismantle
