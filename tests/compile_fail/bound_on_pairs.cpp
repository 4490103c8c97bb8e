// expect: there is no lower bound for this measure
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() { gd::lower_bound(gd::csr_graph{}, gd::connected_pairs{}, {.budget = 1}); }
