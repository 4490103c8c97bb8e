// A problem on a labelled network, and the ways to answer it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "geodismantle/automatic/frontier.hpp"
#include "geodismantle/evaluate/pieces.hpp"
#include "geodismantle/evaluate/short_areas.hpp"
#include "geodismantle/io/network.hpp"
#include "geodismantle/measure/spread/spread.hpp"
#include "method_options.hpp"
#include "outcome.hpp"

namespace app {

struct pricing {
  std::string name = "unit";  ///< unit, degree, bond, circuit or given.
  gd::element removes = gd::element::node;
  gd::cost_table table{};
  std::optional<std::vector<double>> chances{};  ///< By edge id. They make the question a spread.
};

using any_spread = std::variant<gd::detail::spread_measure<gd::element::node>,
                                gd::detail::spread_measure<gd::element::edge>>;

/// Cheap to copy. It refers to the network, which must outlive it.
struct question {
  /// Takes the target and the budget from `goal`, and for simulations the rest. One-way
  /// links without sources or chances are a spread at a chance of 1. Throws `input_error` as
  /// `problem` does, and `usage_error` for an objective that does not fit.
  question(const gd::network& subject, pricing prices, const gd::options& goal, gd::objective aim);

  [[nodiscard]] gd::element removes() const {
    return std::holds_alternative<gd::node_problem>(task) ? gd::element::node : gd::element::edge;
  }

  [[nodiscard]] bool is_budgeted() const {
    return std::visit([](const auto& posed) { return posed.budget() != gd::infinite_cost; }, task);
  }

  [[nodiscard]] bool has_sizes() const {
    return std::visit([](const auto& posed) { return posed.has_sizes(); }, task);
  }
  [[nodiscard]] std::span<const gd::node_id> sources() const {
    return std::visit([](const auto& posed) { return posed.sources(); }, task);
  }
  [[nodiscard]] bool has_sources() const { return !sources().empty(); }

  [[nodiscard]] bool counts_reach() const { return has_sources() && !spread; }

  /// Whether a target was given, or what is counted has a default one.
  [[nodiscard]] bool has_target() const;

  [[nodiscard]] question without_budget() const;

  /// Returns `use(the measure on ids)`.
  template <class Use>
  [[nodiscard]] auto with_measure(Use use) const {
    if (spread) return std::visit(use, *spread);
    return std::visit(
        [&](const auto& posed) { return gd::detail::with_implied_measure(posed, use); }, task);
  }

  /// What a lower bound is on: "cost", "largest" or "reach".
  [[nodiscard]] const char* bounded() const {
    if (!is_budgeted()) return "cost";
    return has_sources() ? "reach" : "largest";
  }

  const gd::network* network;
  std::string cost_name;
  gd::objective objective;
  std::uint64_t seed;
  /// Whether supplies or capacities were given, even if none is low enough to matter. An answer is
  /// then told in failures and load.
  bool counts_load;
  std::optional<any_spread> spread;
  std::variant<gd::node_problem, gd::edge_problem> task;  ///< Also that of the spread.
  std::shared_ptr<const gd::network> own_network{};       ///< Only where a defence has added links.
  bool ignores_target = false;                            ///< As the attack on a defence does.
};

/// How to look for an answer.
struct approach {
  const method* chosen = nullptr;
  method_settings settings{};
  bool reinsert = false;
  bool bound = false;
  std::string called{};           ///< The name that the user gave the method.
  std::optional<proposal> own{};  ///< From a method of the user's own. `chosen` is its entry.
};

/// Throws `usage_error` if the objective needs a budget and there is none.
void check_budget(gd::objective aim, const gd::options& goal);

/// Throws `usage_error` for a bound on an objective that has none.
void check_bound(gd::objective aim);

/// The library's own checks before a search, in the user's words.
void check_goal(const question& asked);

/// Throws `usage_error` for a spread.
void require_bound(const question& asked);

/// Throws `usage_error` for a method that cannot answer, and what the library throws.
outcome dismantle(const question& asked, const approach& way, const gd::context& run);

/// Both score the order as it stands.
gd::score score_of(const question& asked, const gd::removal_order& order);
outcome evaluate(const question& asked, gd::removal_order order);

/// The components that the answer leaves, the largest first.
std::vector<gd::piece<gd::node_id>> pieces_of(const question& asked, const outcome& result);

/// The nodes that a source reached before the answer, and none after it, by falling size.
std::vector<gd::node_id> cut_off_nodes(const question& asked, const outcome& result);

/// Those that a failure of the answer has a part in, by falling shortfall. `asked` has sources.
std::vector<gd::short_area_on_ids> short_areas_of(const question& asked, const outcome& result);

/// The budget of a frontier of the load, where each failure costs 1 and no goal is given.
inline constexpr double usual_failures = 10;

struct trade_off {
  std::vector<gd::plan<gd::element_id>> plans;  ///< From the largest target down, or by budget.
  outcome finest;  ///< The last of them, with the time of the whole search.
};

trade_off frontier(const question& asked, const gd::target_range& range, const gd::context& run);

gd::bound lower_bound(const question& asked, gd::effort effort, const gd::context& run);

/// The cost that `proof` shows or, under a budget, the largest component or the reach. Throws
/// `input_error` if it is wrong, for a lower target, or for a cost that the budget pays.
double verify(const question& asked, const gd::certificate& proof);

}  // namespace app
