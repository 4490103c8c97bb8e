// The operators under a cap. A new one is a type like these, and a line here.
#pragma once

#include "geodismantle/measure/largest_component/operators/decimation_start.hpp"
#include "geodismantle/measure/largest_component/operators/neighbourhoods.hpp"
#include "geodismantle/measure/largest_component/operators/regions.hpp"
#include "geodismantle/search/portfolio/driver.hpp"

namespace geodismantle::detail {

using cluster_operators = operator_list<start_from<multilevel_cuts>,   //
                                        start_from<decimation_start>,  //
                                        start_from<grown_clusters>,    //
                                        start_from<hubs_first>,        //
                                        start_from<greedy_clusters>,   //
                                        start_from<dense_core>,        //
                                        cluster_annealing,             //
                                        element_annealing,             //
                                        cut_moving,                    //
                                        neighbourhood_search,          //
                                        regional_search>;

}  // namespace geodismantle::detail
