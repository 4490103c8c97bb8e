// A graph type that the library has never seen, and that cannot be given members.
#include <fmt/ranges.h>

#include <array>
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

struct torus {
  int side;
};

template <>
struct gd::graph_traits<torus> {
  static int vertices(const torus& t) { return t.side * t.side; }  // Or a range of vertices.

  static std::array<int, 4> neighbours(const torus& t, int v) {
    const auto at = [&](int row, int column) {
      return (row + t.side) % t.side * t.side + (column + t.side) % t.side;
    };
    const int row = v / t.side;
    const int column = v % t.side;
    return {at(row - 1, column), at(row + 1, column), at(row, column - 1), at(row, column + 1)};
  }
};

int main() {
  const auto plan = gd::dismantle(torus{8}, gd::automatic{.effort = gd::effort::fast});
  fmt::print("remove {}\n", plan.order());
}
