// A graph given as its edges.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "geodismantle/graph/concept.hpp"

namespace geodismantle {

namespace detail {

/// A C array cannot be copied, so it is held as a `std::array`.
template <class Item>
auto copyable(const Item& item) {
  if constexpr (std::is_array_v<Item>) {
    return std::to_array(item);
  } else {
    return item;
  }
}

template <class Range>
using held_item_t = decltype(copyable(std::declval<const item_t<Range>&>()));

/// Equal C strings may lie at different addresses, so they are compared as strings.
template <class Label>
using comparable_t =
    std::conditional_t<std::is_pointer_v<Label> && text<Label>, std::string, Label>;

template <class Edge>
concept may_have_weight = (tuple_like<Edge> ? requires {
  requires std::tuple_size<Edge>::value > 2;
} : iterable<const Edge>)&&std::is_arithmetic_v<member_t<2, Edge>>;

}  // namespace detail

/// A copy of any range of edges, each a pair, a tuple, an array or a struct of two vertices, which
/// may have any labels. A third member is the edge's weight. A plan holds the edges as they were
/// given, and a sequence of `edge_costs` follows their order.
template <class Edge>
class edge_list {
  static_assert(!std::is_scalar_v<Edge> && !detail::text<Edge>,
                "an edge_list needs a range of pairs, tuples or arrays of two vertices");

 public:
  using vertex = detail::comparable_t<
      std::common_type_t<detail::member_t<0, Edge>, detail::member_t<1, Edge>>>;

  /// O(M). Throws `input_error` for a row that is no edge.
  template <detail::iterable Range>
  explicit edge_list(Range&& edges) {  // NOLINT(bugprone-forwarding-reference-overload)
    for (const auto& e : edges) {
      edges_.push_back(detail::copyable(e));
      if constexpr (detail::iterable<const Edge>) require_edge(detail::length_of(e));
    }
  }

  /// With vertices that need have no edge: a range of them, or a number n for 0 .. n - 1.
  template <detail::iterable Range, class Vertices>
  edge_list(Range&& edges, const Vertices& vertices) : edge_list(edges) {
    if constexpr (std::integral<Vertices>) {
      detail::require_indexable(static_cast<std::uint64_t>(vertices), "nodes");
      vertices_.resize(static_cast<std::size_t>(vertices));
      std::iota(vertices_.begin(), vertices_.end(), vertex{});
    } else {
      vertices_.assign(std::begin(vertices), std::end(vertices));
    }
  }

  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }

 private:
  friend graph_traits<edge_list>;

  void require_edge(std::size_t length) const {
    if (length == 2 || length == 3) return;
    throw input_error(detail::format_text(
        "row {} of the edge list has {} entries; it needs two vertices, and may have a weight",
        edges_.size() - 1, length));
  }

  std::vector<Edge> edges_;
  std::vector<vertex> vertices_;
};

template <detail::iterable Range>
edge_list(Range&&) -> edge_list<detail::held_item_t<Range>>;

template <detail::iterable Range, class Vertices>
edge_list(Range&&, const Vertices&) -> edge_list<detail::held_item_t<Range>>;

template <class Edge>
struct graph_traits<edge_list<Edge>> {
  using vertex = typename edge_list<Edge>::vertex;
  using ends_are_vertices = void;
  using edges_in_sequence = void;

  static const std::vector<vertex>& vertices(const edge_list<Edge>& g) { return g.vertices_; }
  static const std::vector<Edge>& edges(const edge_list<Edge>& g) { return g.edges_; }

  static std::pair<vertex, vertex> endpoints(const edge_list<Edge>& /*g*/, const Edge& e) {
    return {static_cast<vertex>(detail::member<0>(e)), static_cast<vertex>(detail::member<1>(e))};
  }

  static double weight(const edge_list<Edge>& /*g*/, const Edge& e)
    requires detail::may_have_weight<Edge>
  {
    if constexpr (!detail::tuple_like<Edge>) {
      if (detail::length_of(e) < 3) return 1;
    }
    return static_cast<double>(detail::member<2>(e));
  }
};

}  // namespace geodismantle
