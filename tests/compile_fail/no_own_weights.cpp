// expect: own_weights prices edges
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() { gd::dismantle(gd::csr_graph{}, gd::edge_costs{gd::own_weights}); }
