// expect: supply needs pairs of a vertex
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() {
  gd::dismantle(gd::csr_graph{}, gd::supply{std::vector<double>{}, 5.0}, {.budget = 1});
}
