// A method as a value: its names, and how to make its strategy from settings known at run time.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geodismantle/automatic/automatic.hpp"
#include "geodismantle/embed/laplacian.hpp"
#include "geodismantle/embed/mercator/mercator.hpp"
#include "geodismantle/embed/node2vec/node2vec.hpp"
#include "geodismantle/pipeline/any_strategy.hpp"
#include "geodismantle/refine/reinsert.hpp"
#include "geodismantle/strategy/betweenness.hpp"
#include "geodismantle/strategy/bpd.hpp"
#include "geodismantle/strategy/collective_influence.hpp"
#include "geodismantle/strategy/corehd.hpp"
#include "geodismantle/strategy/explosive.hpp"
#include "geodismantle/strategy/geometric.hpp"
#include "geodismantle/strategy/minsum.hpp"
#include "geodismantle/strategy/pagerank.hpp"
#include "geodismantle/strategy/simulated_annealing.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle {

/// `paper` is the bisector that the paper pairs with the embedding.
enum class cut_kind : std::uint8_t { paper, sweep, flow };

/// The settings of all methods. Each takes its own, and ignores the rest.
struct method_settings {
  geodismantle::automatic automatic{};
  geodismantle::laplacian laplacian{};
  geodismantle::mercator mercator{};
  geodismantle::node2vec node2vec{};
  std::optional<cut_kind> cut{};  ///< Empty leaves it to the method.
  cut_options cuts{};
  geodismantle::minsum minsum{};
  geodismantle::explosive explosive{};
  simulated_annealing annealing{};
  std::uint32_t radius = collective_influence{}.radius;
  bool exact = false;
  /// Takes the place of the method's embedding.
  std::optional<any_coordinates> coordinates{};
  /// Collective influence also runs at this radius, and the cheaper order counts.
  std::optional<std::uint32_t> other_radius{};
  bool plain_halves = false;  ///< The paper's cut of the disk is not turned to the best angle.
  geodismantle::corehd corehd{};
  std::uint32_t samples = betweenness{}.samples;
  geodismantle::reinsert reinsert{};  ///< For the caller that follows a method with it.
  geodismantle::bpd bpd{};
  double damping = pagerank{}.damping;
  /// The name of a method whose order joins the automatic one. Without it, any `coordinates` do.
  std::string start_method{};
};

/// What is ready to run on one network, at any cost.
struct prepared_method {
  any_strategy strategy{};
  std::shared_ptr<const any_coordinates> coordinates{};  ///< Those that it cuts, if any.
  /// For the method auto: what its start runs, if it has one. A named measure needs the two apart.
  std::optional<any_strategy> start{};
};

struct method {
  template <class Result>
  using step = Result (*)(const csr_graph&, const method_settings&, const context&);

  std::string_view name{};
  std::vector<std::string_view> aliases{};
  std::string_view summary{};
  std::vector<std::string_view> settings{};  ///< Those that it reads, as the program names them.
  bool removes_edges = true;
  /// Does the work that all costs share, which is the embedding.
  step<prepared_method> prepare = nullptr;
  step<any_coordinates> embed = nullptr;  ///< Null when it has no embedding.
};

namespace detail {

/// The name of the method whose order joins the automatic one. Empty if there is none.
inline std::string_view start_method_in(const method_settings& settings) {
  if (settings.start_method.empty() && settings.coordinates) return "coordinates";
  return settings.start_method;
}

/// `settings` for an embedding that need not be cut as in the paper: by flow, unless they say
/// otherwise.
inline method_settings cutting_by_flow(method_settings settings) {
  settings.cut = settings.cut.value_or(cut_kind::flow);
  return settings;
}

/// Coordinates beside another start method are only for a map.
inline method_settings settings_of_start(method_settings settings) {
  if (start_method_in(settings) != "coordinates") settings.coordinates.reset();
  return cutting_by_flow(std::move(settings));
}

/// Warns if `steps`, each about a nanosecond on one core, come to more than a minute.
inline void note_if_slow(const context& run, double steps, std::string_view what,
                         std::string_view remedy) {
  const double minutes = steps / 60e9;
  if (minutes < 1) return;
  const char* const long_span = minutes < 24 * 60 ? "hours" : "days";
  run.note(format_text("{} may take {} of processor time on this network; {}", what,
                       minutes < 60 ? "minutes" : long_span, remedy));
}

}  // namespace detail

}  // namespace geodismantle
