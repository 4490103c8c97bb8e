#include <fmt/format.h>

#include <functional>
#include <ostream>
#include <utility>

#include "commands.hpp"
#include "geodismantle/generate/erdos_renyi.hpp"
#include "geodismantle/generate/h2.hpp"
#include "geodismantle/generate/lfr.hpp"
#include "geodismantle/io/io.hpp"
#include "terminal.hpp"
#include "usage_error.hpp"

namespace cli {

namespace {

struct generated {
  gd::csr_graph graph{};
  std::function<void(std::ostream&, const gd::network&)> write_truth{};
};

void check_parameters(const generate_request& request) {
  const auto refuse_if = [&](bool wrong, std::string_view flag, std::string_view models) {
    if (wrong) throw usage_error(fmt::format("{} is for {}, not {}", flag, models, request.model));
  };
  refuse_if(request.temperature && request.model != "h2", "--temperature", "h2");
  refuse_if(request.mixing && request.model != "lfr", "--mixing", "lfr");
  refuse_if(request.gamma && request.model == "er", "--gamma", "h2 and lfr");
  refuse_if(!request.truth_output.empty() && request.model == "er", "--truth", "h2 and lfr");
}

template <class Model>
Model sized(const generate_request& request) {
  Model model{.nodes = request.nodes};
  model.mean_degree = request.mean_degree.value_or(model.mean_degree);
  return model;
}

generated make_h2(const generate_request& request, const gd::context& run) {
  auto model = sized<gd::h2_model>(request);
  model.gamma = request.gamma.value_or(model.gamma);
  model.temperature = request.temperature.value_or(model.temperature);
  gd::h2_network made = model.generate(run);
  return {std::move(made.graph),
          [disk = std::move(made.map.coordinates)](std::ostream& out, const gd::network& network) {
            gd::write_coordinates(out, network, disk);
          }};
}

generated make_lfr(const generate_request& request, const gd::context& run) {
  auto model = sized<gd::lfr_model>(request);
  model.gamma = request.gamma.value_or(model.gamma);
  model.mixing = request.mixing.value_or(model.mixing);
  gd::lfr_network made = model.generate(run);
  return {std::move(made.graph),
          [community = std::move(made.community)](std::ostream& out, const gd::network& network) {
            out << "node,community\n";
            for (gd::node_id v = 0; v < community.size(); ++v) {
              out << network.labels[v] << ',' << community[v] << '\n';
            }
          }};
}

generated make(const generate_request& request) {
  terminal user;
  const gd::context run(user.connect(request.options));
  try {
    if (request.model == "h2") return make_h2(request, run);
    if (request.model == "lfr") return make_lfr(request, run);
    return {sized<gd::erdos_renyi_model>(request).generate(run)};
  } catch (const gd::input_error& fault) {
    throw usage_error(fault.what());  // A model's only input is its options.
  }
}

}  // namespace

void run_generate(const generate_request& request) {
  check_parameters(request);
  check_distinct({}, {request.output, request.truth_output});
  output edges(request.output);
  output truth(request.truth_output);
  generated made = make(request);
  const gd::network network = gd::make_network(std::move(made.graph));
  edges.write([&](std::ostream& out) { gd::write_edge_list(out, network); });
  truth.write([&](std::ostream& out) { made.write_truth(out, network); });
  say(fmt::format("Made {}\n", network.summary()));
}

}  // namespace cli
