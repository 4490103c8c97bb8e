// An outcome in a few lines, or as JSON.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "question.hpp"

namespace app {

/// A few lines for a person.
std::string summary_text(const question& asked, const outcome& result);

/// One object, on one line.
std::string summary_json(const question& asked, const outcome& result);

/// Cuts UTF-8 text to about `bytes`, and ends it with "..." if it was longer.
std::string shortened(std::string_view text, std::size_t bytes);

}  // namespace app
