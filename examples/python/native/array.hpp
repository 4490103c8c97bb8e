// Arrays between C++ and Python. They cross as plain buffers, so one build suits every NumPy.
#pragma once

#include <pybind11/pybind11.h>

#include <cstddef>
#include <vector>

namespace binding {

/// From a contiguous buffer of `T`, or to a bytearray. It is a copy, so it needs no GIL.
template <class T>
struct array {
  std::vector<T> values;
};

}  // namespace binding

template <class T>
struct pybind11::detail::type_caster<binding::array<T>> {
  PYBIND11_TYPE_CASTER(binding::array<T>, const_name("Buffer"));

  bool load(handle source, bool /*convert*/) {
    Py_buffer view;
    if (PyObject_GetBuffer(source.ptr(), &view, PyBUF_C_CONTIGUOUS) != 0) {
      PyErr_Clear();
      return false;
    }
    const auto* first = static_cast<const T*>(view.buf);
    const auto bytes = static_cast<std::size_t>(view.len);
    value.values.assign(first, first + bytes / sizeof(T));
    PyBuffer_Release(&view);
    return bytes % sizeof(T) == 0;
  }

  static handle cast(const binding::array<T>& source, return_value_policy, handle) {
    return PyByteArray_FromStringAndSize(reinterpret_cast<const char*>(source.values.data()),
                                         static_cast<Py_ssize_t>(source.values.size() * sizeof(T)));
  }
};
