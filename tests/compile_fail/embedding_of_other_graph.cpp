// expect: the embedding takes another type of graph
#include <geodismantle/dismantle.hpp>
#include <map>
#include <string>
#include <vector>

namespace gd = geodismantle;

struct by_name {
  std::map<std::string, double> embed(const std::map<std::string, std::vector<std::string>>&,
                                      const gd::context&) const;
};

int main() { gd::dismantle(std::vector<std::vector<int>>{}, gd::geometric{by_name{}}); }
