// expect: write geometric{embedding}
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() { gd::dismantle(gd::csr_graph{}, gd::laplacian{}); }
