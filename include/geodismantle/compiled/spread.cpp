// The search for the fewest cases.
#include "geodismantle/measure/spread/spread.ipp"
#include "geodismantle/automatic/automatic.ipp"
#include "geodismantle/automatic/frontier.ipp"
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

}  // namespace geodismantle::detail
