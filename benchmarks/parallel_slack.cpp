// How many cores the automatic method could use: the time of all its tasks over that of its
// critical path. Runs on the networks named as arguments, or on generated ones of a million edges.
#include <fmt/format.h>

#include <span>
#include <string>

#include "geodismantle/dismantle.hpp"
#include "support/graphs.hpp"

namespace parallel_slack {

template <gd::element Removes>
std::string slack_of(const gd::problem<Removes>& task) {
  const gd::context run({.threads = 1});
  gd::detail::span_meter meter;
  gd::detail::attach(run, meter);
  (void)gd::solve(task, gd::automatic{}, run);
  const double seconds = meter.seconds();
  return fmt::format("{:.1f} s / {:.2f} s = {:.1f}", seconds, meter.span(), seconds / meter.span());
}

void print_row(const char* name, const gd::csr_graph& graph) {
  fmt::print("| {} | {} | {} | {} |\n", name, slack_of(gd::node_problem(graph)),
             slack_of(gd::node_problem(graph, {.pays_remaining_edges = true})),
             slack_of(gd::edge_problem(graph)));
}

}  // namespace parallel_slack

int main(int argc, char** argv) {
  using parallel_slack::print_row;
  fmt::print("| network | unit | degree | bond |\n|---|---|---|---|\n");
  for (const char* path : std::span(argv, argc).subspan(1)) {
    print_row(path, gd::read_network(path).graph);
  }
  if (argc > 1) return 0;
  print_row("H²", gd::h2_model{.nodes = 333'333}.generate().graph);
  print_row("grid", testing::grid(708, 708));
  print_row("LFR", gd::lfr_model{.nodes = 333'333}.generate().graph);
}
