// A proof that no set for a target is cheaper than some cost. docs/bounds.md has the reasoning.
#pragma once

#include <cstdint>
#include <vector>

#include "geodismantle/cost/problem.hpp"

namespace geodismantle {

/// On ids. The sets are divided into cases, and each case has inequalities that they all satisfy.
struct certificate {
  /// What the sets of a case do with an element. With sources: whether they cut a node off.
  /// A link stands for all between its ends.
  struct choice {
    element_id id = 0;
    bool removed = false;
  };

  /// Above the target in size. The roots are neighbours of each other; where edges are removed
  /// there is one. Each link is a parent, which is a root or an earlier child, and a new child.
  struct tree {
    std::int64_t multiplier = 0;
    std::vector<node_id> roots{};
    std::vector<edge> links{};
  };

  /// At degree cost, how the loss of an edge follows the removal of its ends.
  struct tie {
    edge ends{};
    std::int64_t with_u = 0;   ///< It is lost if u goes,
    std::int64_t with_v = 0;   ///< and if v goes,
    std::int64_t only_so = 0;  ///< and not otherwise.
  };

  /// With sources: a flow from them, on which every set that cuts a node off has to spend.
  struct flow {
    edge ends{};  ///< From u to v: one node twice, or two neighbours.
    /// Where nodes are removed, each has an entry besides its exit, with its cost between the two.
    bool from_entry = false;
    bool to_entry = false;
    std::int64_t amount = 0;
  };

  struct one_case {
    std::vector<choice> choices{};
    int scale = 0;  ///< A cost of 1 counts as 2 to this power.
    std::vector<tree> trees{};
    std::vector<tie> ties{};
    std::int64_t price = 0;  ///< With sources: the cost that a unit of reach counts for.
    std::vector<flow> flows{};
  };

  std::uint32_t target = 1;  ///< In units of size.
  double cost = 0;           ///< The claim: no set for the target is cheaper.
  /// A node of each component without a cycle that the checker is to solve by itself.
  std::vector<node_id> forest{};
  /// The leaves of a binary tree of choices, with "kept" before "removed".
  std::vector<one_case> cases{one_case{}};
  double size_unit = 1;  ///< A node counts for the whole units in its size.

  [[nodiscard]] double target_size() const { return target * size_unit; }
};

}  // namespace geodismantle
