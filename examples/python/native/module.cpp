// The module itself: its exceptions, the tables of methods and options, and the watched run.
#include "bindings.hpp"
#include "geodismantle/io/output_file.hpp"
#include "method_options.hpp"
#include "usage_error.hpp"

namespace binding {

namespace {

auto method_rows() {
  using words = std::vector<std::string_view>;
  std::vector<std::tuple<std::string_view, words, std::string_view, words, bool, bool>> rows;
  for (const gd::method& entry : app::methods()) {
    rows.emplace_back(entry.name, entry.aliases, entry.summary, entry.settings, entry.removes_edges,
                      entry.embed != nullptr);
  }
  return rows;
}

auto option_rows() {
  constexpr std::array kinds{"flag", "count", "number", "choice"};
  std::vector<std::tuple<std::string, std::string, std::string, std::string, bool>> rows;
  for (const app::method_option& option : app::method_options()) {
    rows.emplace_back(option.name, kinds.at(static_cast<std::size_t>(option.takes)), option.help,
                      option.choices, option.embeds);
  }
  return rows;
}

void write_file(const std::string& path, const std::string& text) {
  gd::output_file file(path);
  file.stream() << text;
  file.commit();
}

}  // namespace

}  // namespace binding

PYBIND11_MODULE(_core, module) {
  using namespace binding;
  module.attr("version") = GEODISMANTLE_VERSION;
  // The last that fits is taken.
  py::register_exception<app::usage_error>(module, "UsageError", PyExc_ValueError);
  const auto& input =
      py::register_exception<gd::input_error>(module, "InputError", PyExc_ValueError);
  py::register_exception<gd::unreachable_target>(module, "UnreachableTarget", input.ptr());
  py::register_exception<gd::stopped>(module, "Stopped", PyExc_RuntimeError);

  py::class_<binding::run>(module, "Run")
      .def(py::init<std::uint64_t, unsigned, std::optional<double>>())
      .def("stop", &binding::run::stop)
      .def("progress", &binding::run::progress)
      .def("take_notes", &binding::run::take_notes);
  module.def("methods", method_rows);
  module.def("options", option_rows);
  module.def("method_name", [](const std::string& name) { return app::method_named(name).name; });
  module.def("write_file", write_file, without_gil);
  bind_networks(module);
  bind_questions(module);
  bind_decisions(module);
  bind_comparisons(module);
}
