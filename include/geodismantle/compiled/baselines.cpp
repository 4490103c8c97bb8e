// The published methods, and the code around any strategy.
#include "geodismantle/pipeline/best_of.ipp"
#include "geodismantle/pipeline/budget.ipp"
#include "geodismantle/pipeline/solve.ipp"
#include "geodismantle/strategy/adaptive_degree.ipp"
#include "geodismantle/strategy/betweenness.ipp"
#include "geodismantle/strategy/bpd.ipp"
#include "geodismantle/strategy/collective_influence.ipp"
#include "geodismantle/strategy/corehd.ipp"
#include "geodismantle/strategy/eigenvector_centrality.ipp"
#include "geodismantle/strategy/explosive.ipp"
#include "geodismantle/strategy/high_degree.ipp"
#include "geodismantle/strategy/minsum.ipp"
#include "geodismantle/strategy/nonbacktracking.ipp"
#include "geodismantle/strategy/pagerank.ipp"
#include "geodismantle/strategy/simulated_annealing.ipp"

namespace geodismantle {

template removal_order adaptive_degree::order(const node_problem&, const context&) const;
template removal_order adaptive_degree::order(const edge_problem&, const context&) const;
template removal_order betweenness::order(const node_problem&, const context&) const;
template removal_order betweenness::order(const edge_problem&, const context&) const;
template removal_order high_degree::order(const node_problem&, const context&) const;
template removal_order high_degree::order(const edge_problem&, const context&) const;
template removal_order nonbacktracking::order(const node_problem&, const context&) const;
template removal_order nonbacktracking::order(const edge_problem&, const context&) const;
template removal_order pagerank::order(const node_problem&, const context&) const;
template removal_order pagerank::order(const edge_problem&, const context&) const;
template removal_order eigenvector_centrality::order(const node_problem&, const context&) const;
template removal_order eigenvector_centrality::order(const edge_problem&, const context&) const;
template removal_order simulated_annealing::order(const node_problem&, const context&) const;
template removal_order simulated_annealing::order(const edge_problem&, const context&) const;
template removal_order minsum::order<float>(const node_problem&, const context&) const;

template struct detail::solver<detail::component_measure<element::node>>;
template struct detail::solver<detail::component_measure<element::edge>>;
template struct detail::solver<detail::pairs_measure<element::node>>;
template struct detail::solver<detail::pairs_measure<element::edge>>;
template struct detail::solver<detail::reach_measure<element::node>>;
template struct detail::solver<detail::reach_measure<element::edge>>;
template removal_order detail::fit_budget(const node_problem&, const removal_order&,
                                          const improver<element::node>&);
template removal_order detail::fit_budget(const edge_problem&, const removal_order&,
                                          const improver<element::edge>&);

}  // namespace geodismantle
