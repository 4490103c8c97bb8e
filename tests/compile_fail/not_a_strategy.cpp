// expect: not a Strategy
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() { gd::dismantle(gd::csr_graph{}, 42); }
