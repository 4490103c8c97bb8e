// A callable that is only borrowed.
#pragma once

#include <memory>
#include <utility>

namespace geodismantle::detail {

template <class Signature>
class function_ref;

/// For a parameter: it must not outlive the callable. Each use of `std::function` takes many times
/// as long to compile, which every header-only user would pay.
template <class Result, class... Arguments>
class function_ref<Result(Arguments...)> {
 public:
  template <class Callable>
  function_ref(const Callable& callable)
      : callable_(std::addressof(callable)),
        call_([](const void* own, Arguments... arguments) -> Result {
          return (*static_cast<const Callable*>(own))(std::forward<Arguments>(arguments)...);
        }) {}

  Result operator()(Arguments... arguments) const {
    return call_(callable_, std::forward<Arguments>(arguments)...);
  }

 private:
  const void* callable_;
  Result (*call_)(const void*, Arguments...);
};

}  // namespace geodismantle::detail
