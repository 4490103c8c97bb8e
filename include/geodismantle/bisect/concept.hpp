// What a bisector provides.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <vector>

#include "geodismantle/embed/concept.hpp"

namespace geodismantle {

/// Where a node goes. `removed` names a separator node, and counts as `second` for bonds.
enum class side : std::uint8_t { first, second, removed };

/// `bisector.bisect(cluster, coordinates, run)` gives a side for each node of the cluster. The
/// edges between `first` and `second` are then cut, or covered by nodes. An answer that cuts
/// nothing or something protected is mended. It is called from several threads at once.
template <class B, class C>
concept BisectorFor =
    requires(const B& bisector, const cluster& part, const C& coordinates, const context& run) {
      { bisector.bisect(part, coordinates, run) } -> std::same_as<std::vector<side>>;
    };

/// A bisector for Euclidean coordinates, for polar ones, or for both.
template <class B>
concept Bisector = BisectorFor<B, euclidean_coordinates> || BisectorFor<B, polar_coordinates>;

namespace detail {

/// Gives the sides of a cluster, and may replace its coordinates, which the pieces inherit. It is
/// no template parameter, so that the recursion is compiled once and not for every bisector.
template <own_coordinates C>
using cut_function = std::function<std::vector<side>(const cluster&, C&, const context&)>;

}  // namespace detail

}  // namespace geodismantle
