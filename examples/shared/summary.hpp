// An outcome in a few lines, or as JSON.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "question.hpp"

namespace app {

/// What is removed: "node", "edge" or "link".
std::string_view noun_for(const question& asked);

/// What the bound of `result` shows, and how near that is to the answer.
std::string bound_text(const question& asked, const outcome& result);

/// A few lines for a person.
std::string summary_text(const question& asked, const outcome& result);

/// One object, on one line.
std::string summary_json(const question& asked, const outcome& result);

/// The same for an embedding. That of Mercator has `beta`, `mu`, and `kappa` by label.
std::string embedding_json(const gd::network& network, const method& chosen,
                           const embedding& found);

/// Cuts UTF-8 text to about `bytes`, and ends it with "..." if it was longer.
std::string shortened(std::string_view text, std::size_t bytes);

}  // namespace app
