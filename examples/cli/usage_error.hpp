#pragma once

#include <stdexcept>

#include "geodismantle/support/error.hpp"

namespace cli {

/// The command line is wrong, whatever the files hold. The program exits with status 2.
class usage_error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// `work()` on a word of the command line. What the library refuses there is a usage error.
template <class Work>
auto as_usage(Work work) {
  try {
    return work();
  } catch (const geodismantle::input_error& fault) {
    throw usage_error(fault.what());
  }
}

}  // namespace cli
