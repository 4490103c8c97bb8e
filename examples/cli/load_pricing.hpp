// Reading what the user says of the nodes and edges: costs, protection, sizes, sources and chances.
#pragma once

#include <optional>
#include <string_view>

#include "commands.hpp"

namespace cli {

/// Whether a removal may cost anything but 1.
bool has_own_costs(const scoring_request& request);

/// Throws `usage_error` for options on costs that contradict each other.
void check_costs(const scoring_request& request);

[[noreturn]] void refuse_target(std::string_view text);

/// Where nodes are counted, throws `usage_error` unless the target is a share or a whole number
/// from 1.
void check_target(const scoring_request& request, const std::optional<gd::amount>& target);

/// It takes the weights out of the network.
pricing load_pricing(const scoring_request& request, gd::network& network);

}  // namespace cli
