// expect: wrap it in edge_list
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() { gd::dismantle(std::vector<std::pair<int, int>>{}, {.target = 3}); }
