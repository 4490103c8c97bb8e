// Our own searches, for nodes.
#include "geodismantle/automatic/automatic.ipp"
#include "geodismantle/automatic/frontier.ipp"
#include "geodismantle/refine/anneal.ipp"
#include "geodismantle/refine/reassemble.ipp"
#include "geodismantle/refine/recut.ipp"
#include "geodismantle/refine/reinsert.ipp"
#include "geodismantle/refine/reorder.ipp"
#include "geodismantle/strategy/geometric.ipp"
#include "geodismantle/strategy/multilevel.ipp"
#include "geodismantle/strategy/partition.ipp"

namespace geodismantle {

template struct detail::automatic_search<detail::component_measure<element::node>>;
template struct detail::automatic_search<detail::pairs_measure<element::node>>;
template struct detail::automatic_search<detail::reach_measure<element::node>>;
template removal_order multilevel::order(const node_problem&, const context&) const;
template removal_order partition::order(const node_problem&, const context&) const;
template std::vector<plan<element_id>> detail::plans_along(const component_measure<element::node>&,
                                                           const target_range&, const context&);
template std::vector<plan<element_id>> detail::plans_along(const pairs_measure<element::node>&,
                                                           const target_range&, const context&);
template std::vector<plan<element_id>> detail::plans_along(const reach_measure<element::node>&,
                                                           const target_range&, const context&);
template removal_order anneal::refine(const node_problem&, removal_order, const context&) const;
template removal_order recut::refine(const node_problem&, removal_order, const context&) const;
template removal_order reinsert::refine(const node_problem&, removal_order, const context&) const;
template removal_order reassemble::refine(const node_problem&, const removal_order&,
                                          const context&) const;
template removal_order reorder::refine(const node_problem&, const removal_order&,
                                       const context&) const;
template removal_order detail::cut_recursively(const node_problem&, euclidean_coordinates,
                                               const cut_function<euclidean_coordinates>&,
                                               cut_options, const context&);
template removal_order detail::cut_recursively(const node_problem&, polar_coordinates,
                                               const cut_function<polar_coordinates>&, cut_options,
                                               const context&);

}  // namespace geodismantle
