// What a question about sources or a spread leaves out of the user's file.
#pragma once

#include <string>
#include <vector>

#include "question.hpp"

namespace app {

/// A note on each thing that would change the reach or the cases. Else it is empty. O(N + M).
std::vector<std::string> simplifications_of(const question& asked);

}  // namespace app
