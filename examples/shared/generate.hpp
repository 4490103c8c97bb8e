// The random networks by name.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "geodismantle/embed/coordinates.hpp"
#include "methods.hpp"

namespace app {

struct model_choice {
  std::string name{};  ///< h2, lfr or er.
  std::uint32_t nodes = 0;
  std::optional<double> mean_degree{};
  std::optional<double> gamma{};
  std::optional<double> temperature{};
  std::optional<double> mixing{};
};

struct generated {
  gd::csr_graph graph{};
  gd::polar_coordinates disk{};            ///< Of h2.
  std::vector<std::uint32_t> community{};  ///< Of lfr.
};

/// Throws `usage_error` for an unknown model, and for a parameter that is wrong or not its own.
generated generate(const model_choice& model, const gd::context& run);

}  // namespace app
