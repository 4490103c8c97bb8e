// Compares three methods on two networks at two costs, and prints the table of means.
#include <fmt/format.h>

#include <geodismantle/compare/compare.hpp>
#include <geodismantle/dismantle.hpp>

namespace gd = geodismantle;

int main() {
  const gd::model_sweep models{.nodes = 300, .instances = 1, .gammas = {2.6}, .mixings = {0.1}};
  gd::study study;
  study.networks = models.lfr_networks();
  study.networks.push_back(
      {"random", [] { return gd::study_graph{gd::erdos_renyi_model{.nodes = 300}.generate()}; }});
  study.methods = {gd::named_method("corehd", gd::corehd{}),
                   gd::named_method("ci 2", gd::collective_influence{.radius = 2}),
                   gd::named_method("explosive", gd::explosive{.candidates = 100})};
  study.costs = {"unit", "bond"};
  const auto rows = gd::compare(study);
  fmt::print("{}", gd::comparison_summary(rows));
}
