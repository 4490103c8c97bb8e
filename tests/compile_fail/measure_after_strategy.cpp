// expect: the measure comes right after the graph
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() { gd::dismantle(gd::csr_graph{}, gd::corehd{}, gd::connected_pairs{}); }
