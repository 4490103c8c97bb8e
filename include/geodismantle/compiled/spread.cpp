// The search for the fewest cases.
#include "geodismantle/measure/spread/spread.ipp"
#include "geodismantle/automatic/automatic.ipp"
#include "geodismantle/automatic/frontier.ipp"
#include "geodismantle/decide/best_sets.ipp"
#include "geodismantle/decide/defend.ipp"
#include "geodismantle/pipeline/solve.ipp"

namespace geodismantle::detail {

template struct solver<spread_measure<element::node>>;
template struct solver<spread_measure<element::edge>>;
template struct automatic_search<spread_measure<element::node>>;
template struct automatic_search<spread_measure<element::edge>>;
template std::vector<plan<element_id>> plans_along(const spread_measure<element::node>&,
                                                   const target_range&, const context&);
template std::vector<plan<element_id>> plans_along(const spread_measure<element::edge>&,
                                                   const target_range&, const context&);
template ranking<element_id> ranking_for(const spread_measure<element::node>&,
                                         const ranking_search&, const context&);
template ranking<element_id> ranking_for(const spread_measure<element::edge>&,
                                         const ranking_search&, const context&);
template defence_plan<element_id> defence_for(const spread_measure<element::node>&,
                                              const defence_means_on_ids&, const context&);
template defence_plan<element_id> defence_for(const spread_measure<element::edge>&,
                                              const defence_means_on_ids&, const context&);

}  // namespace geodismantle::detail
