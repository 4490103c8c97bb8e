#pragma once

#include <stdexcept>

#include "geodismantle/support/error.hpp"

namespace app {

/// The options are wrong, whatever the network is. The message spells them as the program does,
/// which exits with status 2.
class usage_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// `work()` on the value of an option. What the library refuses there is a usage error.
template <class Work>
auto as_usage(Work work) {
  try {
    return work();
  } catch (const geodismantle::input_error& fault) {
    throw usage_error(fault.what());
  }
}

}  // namespace app
