// expect: reach needs a list of the graph
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() {
  gd::dismantle(gd::csr_graph{}, gd::reach{std::vector<std::string>{"dam"}}, {.budget = 1});
}
