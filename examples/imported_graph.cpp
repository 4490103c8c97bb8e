// An embedding that knows your own vertices, on a graph that is imported once for several runs.
#include <fmt/ranges.h>

#include <geodismantle/dismantle.hpp>
#include <map>
#include <string>
#include <vector>

namespace gd = geodismantle;

using railway = std::map<std::string, std::vector<std::string>>;

struct by_stops {
  std::string terminus;

  [[nodiscard]] std::map<std::string, int> embed(const railway& line, const gd::context&) const {
    std::map<std::string, int> stops{{terminus, 0}};
    for (std::string at = terminus; line.contains(at); at = line.at(at).front()) {
      stops[line.at(at).front()] = stops[at] + 1;
    }
    return stops;
  }
};

int main() {
  const railway line{{"dam", {"mill"}}, {"mill", {"town"}}, {"town", {"port"}}};
  const gd::imported_graph stations(line);
  const gd::geometric method{by_stops{"dam"}};
  fmt::print("close {}, or cut {}\n", gd::dismantle(stations, method).order(),
             gd::dismantle(stations, method, gd::bond_cost{}).order());
}
