// Finds a column whose numbers mark their decimals in two ways.
#pragma once

#include <string>
#include <string_view>

#include "geodismantle/io/text/input_text.hpp"
#include "geodismantle/io/text/strings.hpp"
#include "geodismantle/support/format.hpp"

namespace geodismantle::detail {

/// Where a comma marks the decimals, as in 35,5, the point of 1.200 separates thousands.
class number_spelling {
 public:
  /// Throws `input_error` once the column has had both.
  void check(const input_text& file, const char* place, std::string_view number) {
    if (contains(number, ',')) {
      if (with_comma_.empty()) with_comma_ = number;
    } else if (with_point_.empty() && may_group_thousands(number, '.')) {
      with_point_ = number;
    }
    if (with_comma_.empty() || with_point_.empty()) return;
    file.fail(place, format_text("{} has a decimal comma, so the point in {} may mark thousands; "
                                 "write the numbers without such points",
                                 shown(with_comma_), shown(with_point_)));
  }

 private:
  std::string with_comma_;
  std::string with_point_;
};

}  // namespace geodismantle::detail
