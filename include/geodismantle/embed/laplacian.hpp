// The Laplacian embedding of Ren, Gleinig, Helbing and Antulov-Fantulin (2019).
#pragma once

#include <cstdint>

#include "geodismantle/embed/concept.hpp"

namespace geodismantle {

/// Places the nodes of each cluster by the lowest modes of its cost-weighted Laplacian, of which
/// the first is the Fiedler vector. One call is O(iterations dimension (dimension N + M)) in the
/// cluster's size. Throws `input_error` for a dimension of 0.
struct laplacian {
  /// The paper's converged vector. On a social network it sits on one small branch, so that the
  /// dismantling takes thousands of rounds. By default the iteration ends before the vector
  /// collapses like that, and the mix of low modes cuts many branches a round.
  bool converged = false;
  /// The number of modes. Those beyond the N - 1 that a cluster or a component has are 0.
  std::uint32_t dimension = 1;

  [[nodiscard]] euclidean_coordinates embed(const cluster& part,
                                            const euclidean_coordinates& inherited,
                                            const context& run) const;

  /// The eigenmap of each component at unit cost (Belkin and Niyogi 2003): `dimension` modes of
  /// length 1, which are converged whatever `converged` says.
  [[nodiscard]] euclidean_coordinates eigenmap(const csr_graph& graph,
                                               const context& run = {}) const;

  /// The same in one dimension. It is static, so it knows of no other.
  [[nodiscard]] static euclidean_coordinates embed(const csr_graph& graph, const context& run);
};

}  // namespace geodismantle

#ifndef GEODISMANTLE_COMPILED
#include "geodismantle/embed/laplacian.ipp"
#endif
