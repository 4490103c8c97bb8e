// expect: rows are for vertices that are whole numbers
#include <geodismantle/dismantle.hpp>
#include <map>
#include <string>
#include <vector>

namespace gd = geodismantle;

using named = std::map<std::string, std::vector<std::string>>;

struct in_rows {
  std::vector<double> embed(const named&, const gd::context&) const;
};

int main() { gd::dismantle(named{}, gd::geometric{in_rows{}}); }
