// What a cost policy says.
#pragma once

#include <concepts>
#include <type_traits>

#include "geodismantle/cost/problem.hpp"

namespace geodismantle {

namespace detail {

struct callable {
  void operator()();
};

template <class C>
struct also_callable : C, callable {};

/// Whatever its arguments: beside a second base that has one, the name is ambiguous. A final class
/// cannot be asked, and gets the benefit of the doubt until there is a graph to try it on.
template <class C>
concept has_call_operator =
    std::is_class_v<C> && (std::is_final_v<C> || !requires { &also_callable<C>::operator(); });

/// Such a policy is the policy `cost`, with the range `elements` protected.
template <class C>
concept protects = requires { typename C::protected_policy; };

/// Such a policy is the policy `cost`, with the sizes in its member `source`.
template <class C>
concept gives_sizes = requires { typename C::sized_policy; };

/// Such a policy is the policy `cost`, with the range `nodes` as sources.
template <class C>
concept gives_sources = requires { typename C::sourced_policy; };

template <class C>
concept wraps_policy = protects<C> || gives_sizes<C> || gives_sources<C>;

template <class C>
using wrapped_t = std::remove_cvref_t<decltype(C::cost)>;

/// What the call operator of a policy is asked about.
template <class C>
constexpr element priced_by() {
  if constexpr (wraps_policy<C>) {
    return priced_by<wrapped_t<C>>();
  } else if constexpr (requires { C::prices; }) {
    return C::removes == element::edge ? element::edge : C::prices;
  } else {
    return C::removes;
  }
}

template <class C>
concept says_what_it_removes = requires {
  { C::removes } -> std::convertible_to<element>;
};

}  // namespace detail

/// A policy has `static constexpr element removes`, and a const call operator that gives the cost
/// of one of the user's vertices, or of an edge given as its two vertices or as the graph's own
/// edge (for a `csr_graph` or an `edge_list`, also as its number). Parallel edges add up. An
/// operator without arguments gives one cost for each node, or for each pair that has an edge. A
/// cost is 0 or more; `infinite_cost` protects.
///
/// A policy that removes nodes and has `static constexpr element prices = element::edge` is asked
/// about edges instead, and a node then costs the edges that it still has.
template <class C>
concept CostPolicy =
    detail::says_what_it_removes<C> && (detail::wraps_policy<C> || detail::has_call_operator<C>);

}  // namespace geodismantle
