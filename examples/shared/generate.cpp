#include "generate.hpp"

#include <fmt/format.h>

#include <utility>

#include "geodismantle/generate/erdos_renyi.hpp"
#include "geodismantle/generate/h2.hpp"
#include "geodismantle/generate/lfr.hpp"
#include "usage_error.hpp"

namespace app {

namespace {

void check_parameters(const model_choice& model) {
  const auto refuse_if = [&](bool wrong, std::string_view flag, std::string_view models) {
    if (wrong) throw usage_error(fmt::format("{} is for {}, not {}", flag, models, model.name));
  };
  if (model.name != "h2" && model.name != "lfr" && model.name != "er") {
    throw usage_error(
        fmt::format("there is no model '{}'; the choices are h2, lfr, er", model.name));
  }
  refuse_if(model.temperature && model.name != "h2", "--temperature", "h2");
  refuse_if(model.mixing && model.name != "lfr", "--mixing", "lfr");
  refuse_if(model.gamma && model.name == "er", "--gamma", "h2 and lfr");
}

template <class Model>
Model sized(const model_choice& chosen) {
  Model model{.nodes = chosen.nodes};
  model.mean_degree = chosen.mean_degree.value_or(model.mean_degree);
  return model;
}

generated make_h2(const model_choice& chosen, const gd::context& run) {
  auto model = sized<gd::h2_model>(chosen);
  model.gamma = chosen.gamma.value_or(model.gamma);
  model.temperature = chosen.temperature.value_or(model.temperature);
  gd::h2_network made = model.generate(run);
  return {.graph = std::move(made.graph), .disk = std::move(made.map.coordinates)};
}

generated make_lfr(const model_choice& chosen, const gd::context& run) {
  auto model = sized<gd::lfr_model>(chosen);
  model.gamma = chosen.gamma.value_or(model.gamma);
  model.mixing = chosen.mixing.value_or(model.mixing);
  gd::lfr_network made = model.generate(run);
  return {.graph = std::move(made.graph), .community = std::move(made.community)};
}

}  // namespace

generated generate(const model_choice& model, const gd::context& run) {
  check_parameters(model);
  // A model's only input is its options.
  return as_usage([&]() -> generated {
    if (model.name == "h2") return make_h2(model, run);
    if (model.name == "lfr") return make_lfr(model, run);
    return {sized<gd::erdos_renyi_model>(model).generate(run)};
  });
}

}  // namespace app
