// expect: the strategy comes before the cost
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() { gd::dismantle(gd::csr_graph{}, gd::bond_cost{}, gd::corehd{}); }
