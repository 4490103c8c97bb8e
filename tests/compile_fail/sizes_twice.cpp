// expect: a measure brings its own sizes
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() {
  gd::evaluate(gd::csr_graph{}, gd::removal_order{}, gd::connected_pairs{},
               gd::with_sizes{gd::unit_cost{}, std::vector{1.0}});
}
