// Vector registers, at a width that is chosen when the program runs.
#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <type_traits>

#include "geodismantle/support/platform/compiler.hpp"

// GCC for Windows does not align its stack for wide vectors (GCC bug 54412).
#if defined(GEODISMANTLE_GNU_EXTENSIONS) && defined(__x86_64__) && !defined(_WIN32)
#define GEODISMANTLE_WIDE_VECTORS
#endif

namespace geodismantle::detail {

#ifdef GEODISMANTLE_GNU_EXTENSIONS
inline constexpr std::size_t basic_width = 4;  // SSE2 and NEON.

template <class T, std::size_t Width>
struct lanes_of {
  using type [[gnu::vector_size(sizeof(T) * Width)]] = T;
};
#else
inline constexpr std::size_t basic_width = 1;

template <class T, std::size_t Width>
struct lanes_of;
#endif

template <class T>
struct lanes_of<T, 1> {
  using type = T;
};

/// `Width` numbers of 4 bytes. Operators work lane by lane, and a scalar fills every lane.
/// Whatever takes or gives a pack must be GEODISMANTLE_INLINE: only then is it compiled for the
/// processor that `at_width` has chosen.
template <class T, std::size_t Width>
struct pack {
  using lanes_type = typename lanes_of<T, Width>::type;

  pack() = default;

  // Through an array, since GCC would fill the lanes one by one before it knows the processor.
  GEODISMANTLE_INLINE pack(T each) {
    std::array<T, Width> all;
    GEODISMANTLE_UNROLL
    for (std::size_t i = 0; i < Width; ++i) all[i] = each;
    std::memcpy(&lanes, &all, sizeof(lanes_type));
  }

  GEODISMANTLE_INLINE static pack of(const lanes_type& lanes) { return load(&lanes); }

  GEODISMANTLE_INLINE static pack load(const void* from) {
    pack loaded;
    std::memcpy(&loaded.lanes, from, sizeof(lanes_type));
    return loaded;
  }

  GEODISMANTLE_INLINE void store(T* to) const { std::memcpy(to, &lanes, sizeof(lanes_type)); }

  /// The same bits as another type.
  template <class Other>
  [[nodiscard]] GEODISMANTLE_INLINE pack<Other, Width> bits() const {
    return pack<Other, Width>::load(&lanes);
  }

  /// The same values as another type, as by `static_cast`.
  template <class Other>
  [[nodiscard]] GEODISMANTLE_INLINE pack<Other, Width> converted() const {
    using result = pack<Other, Width>;
    if constexpr (Width == 1) return result(static_cast<Other>(lanes));
#ifdef GEODISMANTLE_GNU_EXTENSIONS
    if constexpr (Width > 1) {
      return result::of(__builtin_convertvector(lanes, typename result::lanes_type));
    }
#endif
  }

  /// Of all lanes, by halves.
  [[nodiscard]] GEODISMANTLE_INLINE T sum() const {
    if constexpr (Width == 1) return lanes;
#ifdef GEODISMANTLE_GNU_EXTENSIONS
    using half = pack<T, Width / 2>;
    if constexpr (Width == 16) {
      return half::of(__builtin_shufflevector(lanes, lanes, 0, 1, 2, 3, 4, 5, 6, 7) +
                      __builtin_shufflevector(lanes, lanes, 8, 9, 10, 11, 12, 13, 14, 15))
          .sum();
    } else if constexpr (Width == 8) {
      return half::of(__builtin_shufflevector(lanes, lanes, 0, 1, 2, 3) +
                      __builtin_shufflevector(lanes, lanes, 4, 5, 6, 7))
          .sum();
    } else if constexpr (Width == 4) {
      const lanes_type halves = lanes + __builtin_shufflevector(lanes, lanes, 2, 3, 2, 3);
      return halves[0] + halves[1];
    }
#endif
  }

  GEODISMANTLE_INLINE friend pack operator+(const pack& a, const pack& b) {
    return of(a.lanes + b.lanes);
  }
  GEODISMANTLE_INLINE friend pack operator-(const pack& a, const pack& b) {
    return of(a.lanes - b.lanes);
  }
  GEODISMANTLE_INLINE friend pack operator*(const pack& a, const pack& b) {
    return of(a.lanes * b.lanes);
  }
  GEODISMANTLE_INLINE friend pack operator/(const pack& a, const pack& b) {
    return of(a.lanes / b.lanes);
  }
  GEODISMANTLE_INLINE friend pack operator&(const pack& a, const pack& b) {
    return of(a.lanes & b.lanes);
  }
  GEODISMANTLE_INLINE friend pack operator-(const pack& a) { return of(-a.lanes); }
  GEODISMANTLE_INLINE friend pack operator>>(const pack& a, int bits) {
    return of(a.lanes >> bits);
  }
  GEODISMANTLE_INLINE friend pack operator<<(const pack& a, int bits) {
    return of(a.lanes << bits);
  }
  GEODISMANTLE_INLINE friend void operator+=(pack& a, const pack& b) { a.lanes += b.lanes; }

  GEODISMANTLE_INLINE friend pack at_least(const pack& x, const pack& low) {
    return of(x.lanes > low.lanes ? x.lanes : low.lanes);
  }
  GEODISMANTLE_INLINE friend pack at_most(const pack& x, const pack& high) {
    return of(x.lanes < high.lanes ? x.lanes : high.lanes);
  }

  lanes_type lanes;
};

/// The most floats that this processor takes at once: 16, 8 or `basic_width`.
inline std::size_t widest_vectors() {
#ifdef GEODISMANTLE_WIDE_VECTORS
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512vl")) {
    return 16;
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return 8;
#endif
  return basic_width;
}

template <std::size_t Width>
using width_constant = std::integral_constant<std::size_t, Width>;

#ifdef GEODISMANTLE_WIDE_VECTORS
template <class Kernel>
[[gnu::target("avx512f,avx512dq,avx512vl,fma")]] void with_avx512(Kernel& kernel) {
  kernel(width_constant<16>{});
}

template <class Kernel>
[[gnu::target("avx2,fma")]] void with_avx2(Kernel& kernel) {
  kernel(width_constant<8>{});
}
#endif

/// Calls `kernel(width_constant<width>{})`, compiled for the instructions of that width. The kernel
/// is GEODISMANTLE_INLINE. `width` is `basic_width`, 8 or 16, and at most `widest_vectors()`.
template <class Kernel>
void at_width([[maybe_unused]] std::size_t width, Kernel kernel) {
#ifdef GEODISMANTLE_WIDE_VECTORS
  if (width == 16) return with_avx512(kernel);
  if (width == 8) return with_avx2(kernel);
#endif
  kernel(width_constant<basic_width>{});
}

}  // namespace geodismantle::detail
