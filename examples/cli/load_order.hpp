// Reading an order that the user gives.
#pragma once

#include <string>

#include "question.hpp"

namespace cli {

/// `path` may be - or a pipe. Throws `input_error`, also for edges where nodes are removed.
geodismantle::removal_order load_order(const std::string& path,
                                       const geodismantle::network& network,
                                       geodismantle::element removes,
                                       const std::string& node_column);

}  // namespace cli
