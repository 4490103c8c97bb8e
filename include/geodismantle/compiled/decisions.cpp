// Ranked sets and defences, for the measures that a call can imply.
#include "geodismantle/decide/best_sets.ipp"
#include "geodismantle/decide/defend.ipp"

namespace geodismantle::detail {

template ranking<element_id> ranking_for(const component_measure<element::node>&,
                                         const ranking_search&, const context&);
template ranking<element_id> ranking_for(const component_measure<element::edge>&,
                                         const ranking_search&, const context&);
template ranking<element_id> ranking_for(const pairs_measure<element::node>&, const ranking_search&,
                                         const context&);
template ranking<element_id> ranking_for(const pairs_measure<element::edge>&, const ranking_search&,
                                         const context&);
template ranking<element_id> ranking_for(const reach_measure<element::node>&, const ranking_search&,
                                         const context&);
template ranking<element_id> ranking_for(const reach_measure<element::edge>&, const ranking_search&,
                                         const context&);
template defence_plan<element_id> defence_for(const component_measure<element::node>&,
                                              const defence_means_on_ids&, const context&);
template defence_plan<element_id> defence_for(const component_measure<element::edge>&,
                                              const defence_means_on_ids&, const context&);
template defence_plan<element_id> defence_for(const pairs_measure<element::node>&,
                                              const defence_means_on_ids&, const context&);
template defence_plan<element_id> defence_for(const pairs_measure<element::edge>&,
                                              const defence_means_on_ids&, const context&);
template defence_plan<element_id> defence_for(const reach_measure<element::node>&,
                                              const defence_means_on_ids&, const context&);
template defence_plan<element_id> defence_for(const reach_measure<element::edge>&,
                                              const defence_means_on_ids&, const context&);

}  // namespace geodismantle::detail
