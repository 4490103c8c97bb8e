// What a defender can buy, and what that gains.
#pragma once

#include <concepts>
#include <cstddef>
#include <iterator>
#include <optional>
#include <type_traits>
#include <vector>

#include "geodismantle/cost/tables.hpp"
#include "geodismantle/evaluate/plan.hpp"
#include "geodismantle/support/effort.hpp"

namespace geodismantle {

/// A link that could be built between two vertices of the graph. It cannot be hardened.
template <class Vertex>
struct candidate_link {
  using vertex_type = Vertex;

  Vertex from{};
  Vertex to{};
  double price = 1;
  double capacity = infinite_cost;  ///< For the reach of sources.
  bool one_way = false;
  bool can_fail = true;  ///< Where edges are removed.
  /// What an attack pays for it, where edges have costs, and its chance in a spread. Each may be
  /// left out if all other links have the same.
  std::optional<double> cost{};
  std::optional<double> chance{};
};

namespace detail {

struct no_candidates {};

template <class Range>
concept lists_candidates = requires(const Range& range) {
  typename std::remove_cvref_t<decltype(*std::begin(unwrapped(range)))>::vertex_type;
};

}  // namespace detail

/// One `budget` pays for hardening and for building. A percentage is of all finite prices.
template <class Prices = double, class Candidates = detail::no_candidates>
struct defence_means {
  amount budget = 0;
  /// Of hardening an element: a number, or a table as for `node_costs` or `edge_costs`.
  /// `infinite_cost` rules it out.
  Prices prices = 1;
  Candidates candidates{};  ///< A range of `candidate_link`.
  /// `endless` goes on until the defence is proved best, or until the time limit or a stop request.
  geodismantle::effort effort = geodismantle::effort::normal;
};

namespace detail {

// Any of the members after the budget may be left out, so they are told apart by their types.
template <class... Members>
struct means_for {
  using prices = double;
  using candidates = no_candidates;
};

template <class First, class... Rest>
struct means_for<First, Rest...> {
  static constexpr bool is_prices = !lists_candidates<First> && !std::same_as<First, effort>;
  using prices = std::conditional_t<is_prices, First, double>;
  using candidates =
      std::conditional_t<lists_candidates<First>, First, typename means_for<Rest...>::candidates>;
};

}  // namespace detail

template <std::convertible_to<amount> Budget, class... Rest>
defence_means(Budget, Rest...) -> defence_means<typename detail::means_for<Rest...>::prices,
                                                typename detail::means_for<Rest...>::candidates>;

/// The prices go by element id, and none means 1 for all.
using defence_means_on_ids =
    defence_means<std::vector<double>, std::vector<candidate_link<node_id>>>;

/// Some elements to harden and links to build, and the worst case that they leave.
template <class Element>
struct defence {
  double budget = 0;
  double price = 0;
  std::vector<Element> hardened{};
  std::vector<std::size_t> built{};  ///< Places in the list of candidates, in rising order.
  /// On the network with the new links. The order has the graph's own elements. The attack then
  /// goes on with the new links in `failed`, which its score includes.
  plan<Element> attack{};
  std::vector<std::size_t> failed{};
  /// Whether it is proved that no attack on this defence does more. Else it is the worst one found.
  bool attack_is_worst = false;
  /// It is proved that every defence within the budget has an attack that leaves no more than this.
  /// Where figures are estimates, so is this.
  double ceiling = 0;

  /// Whether both sides are proved: no attack does more, and no defence does better.
  [[nodiscard]] bool is_best() const {
    return attack_is_worst && detail::within_budget(ceiling, attack.remaining());
  }
};

/// The best defence that was found, with others to hold it against.
template <class Element>
struct defence_plan : defence<Element> {
  defence<Element> undefended{};
  /// It hardens the worst set, and then the next, until the budget is spent.
  defence<Element> yardstick{};
  /// For 1, 2, 3, ... times the lowest price below the budget, in at most 20 steps.
  std::vector<defence<Element>> smaller{};
};

}  // namespace geodismantle
