// expect: a refiner works on the largest component
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() {
  gd::dismantle(gd::csr_graph{}, gd::reach{{0U}}, gd::geometric{gd::laplacian{}} | gd::reinsert{});
}
