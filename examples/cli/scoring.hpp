// The steps that the commands on a problem share: the inputs before, and the outputs after.
#pragma once

#include <chrono>
#include <optional>
#include <string>

#include "commands.hpp"
#include "outcome.hpp"
#include "report.hpp"

namespace cli {

/// Checks the outputs, then reads the network, its costs and its coordinates.
class scoring {
 public:
  /// Either path may be empty. The request must outlive this.
  scoring(const scoring_request& request, const std::string& order_input,
          const std::string& order_output);

  [[nodiscard]] const gd::network& network() const { return network_; }
  [[nodiscard]] gd::element removes() const { return result_.removes; }
  [[nodiscard]] const std::optional<gd::any_coordinates>& coordinates() const {
    return coordinates_;
  }

  /// `work(problem)`, on nodes or edges as the cost says. Once only.
  template <class Work>
  auto on_problem(Work work) {
    gd::options goal = request_->options;
    if (request_->objective == gd::objective::pairs && !goal.target) goal.target = 1;
    return removes() == gd::element::node
               ? work(gd::node_problem(network_.graph, std::move(costs_), goal))
               : work(gd::edge_problem(network_.graph, std::move(costs_), goal));
  }

  /// Times `on_problem(find_plan)`, and keeps its plan.
  template <class FindPlan>
  outcome& solve(FindPlan find_plan) {
    const auto start = std::chrono::steady_clock::now();
    result_.plan = on_problem(find_plan);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    result_.seconds = taken.count();
    return result_;
  }

  /// Writes each output, then the summary. `embedded` saves embedding again for the map.
  void publish(const gd::any_coordinates* embedded = nullptr);

 private:
  void read_costs();
  void read_protection();
  void read_coordinates();
  [[nodiscard]] std::optional<layout> find_layout(const gd::any_coordinates* embedded) const;

  const scoring_request* request_;
  bool summary_displaced_;
  output order_;
  output curve_;
  output graphml_;
  output report_;
  output certificate_;
  gd::network network_;
  gd::cost_table costs_;
  std::optional<gd::any_coordinates> coordinates_;
  outcome result_;
};

}  // namespace cli
