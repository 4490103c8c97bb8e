// Eigen's core. Include it through here: GCC 12 wrongly finds uninitialised values in its own
// AVX-512 intrinsics wherever Eigen inlines them (GCC bug 105593).
#pragma once

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif

#include <Eigen/Core>

static_assert(EIGEN_VERSION_AT_LEAST(3, 4, 0), "geodismantle needs Eigen 3.4 or later");

#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic pop
#endif

#include <type_traits>

namespace geodismantle::detail {

/// `T`, but unknown until a template is used with some `Parameter`. A compiler works out at once
/// all that depends on no parameter, and Eigen's expressions would slow every program's build.
template <class T, class Parameter>
using dependent_t = std::conditional_t<std::is_void_v<Parameter>, void, T>;

}  // namespace geodismantle::detail
