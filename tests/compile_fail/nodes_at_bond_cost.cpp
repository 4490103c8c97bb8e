// expect: a cost on edges needs a list of
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() { gd::evaluate(gd::csr_graph{}, std::vector{1, 2}, gd::bond_cost{}); }
