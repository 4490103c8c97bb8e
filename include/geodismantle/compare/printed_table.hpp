// A small table of figures as plain text, Markdown or LaTeX.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "geodismantle/support/format.hpp"

namespace geodismantle {

/// `latex` is a `tabular` under a bold title, and needs no package.
enum class table_style : std::uint8_t { text, markdown, latex };

namespace detail {

inline std::string markdown_escaped(std::string_view words) {
  std::string escaped;
  for (const char c : words) {
    if (std::string_view("\\|*_`<[$&~").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

inline std::string latex_escaped(std::string_view words) {
  std::string escaped;
  for (const char c : words) {
    const auto is_in = [&](std::string_view set) { return set.find(c) != std::string_view::npos; };
    if (is_in("#$%&_{}")) {
      escaped += format_text("\\{}", c);
    } else if (is_in("<>|")) {
      escaped += format_text("${}$", c);
    } else if (is_in("[*")) {  // At the start of a row they would belong to the line break.
      escaped += format_text("{{{}}}", c);
    } else if (is_in("~^")) {
      escaped += format_text("\\{}{{}}", c);
    } else {
      escaped += c == '\\' ? "\\textbackslash{}" : std::string(1, c);
    }
  }
  return escaped;
}

/// The first column has names, and the others figures.
struct printed_table {
  struct column {
    std::string name;
    std::size_t width;    ///< In plain text.
    std::string group{};  ///< Plain text has it above the last of its columns, beside the title.
  };

  std::string title;
  std::vector<column> columns;
  std::vector<std::vector<std::string>> rows{};

  [[nodiscard]] std::string in(table_style style) const {
    if (style == table_style::text) return text();
    return style == table_style::markdown ? markdown() : latex();
  }

 private:
  using cells = std::vector<std::string>;

  template <class Escape>
  static std::string joined(const cells& row, std::string_view divider, Escape escape) {
    std::string line = escape(row[0]);
    for (std::size_t i = 1; i < row.size(); ++i) line += std::string(divider) + escape(row[i]);
    return line;
  }

  template <class Write>
  [[nodiscard]] cells header(Write write) const {
    cells names;
    for (const column& each : columns) {
      names.push_back(write(each.name) + (each.group.empty() ? "" : " " + each.group));
    }
    return names;
  }

  [[nodiscard]] std::string text() const {
    std::string top = title;
    std::string names;
    const auto padded = [&](std::size_t i, const std::string& cell) {
      return i == 0 ? format_text("{:<{}}", cell, columns[i].width)
                    : format_text(" {:>{}}", cell, columns[i].width);
    };
    for (std::size_t i = 0; i < columns.size(); ++i) {
      names += padded(i, columns[i].name);
      const std::size_t end = names.size() - std::min(names.size(), title.size());
      if (!columns[i].group.empty()) top = title + format_text("{:>{}}", columns[i].group, end);
    }
    std::string all = format_text("{}\n{}\n", top, names);
    for (const cells& row : rows) {
      for (std::size_t i = 0; i < row.size(); ++i) all += padded(i, row[i]);
      all += '\n';
    }
    return all;
  }

  [[nodiscard]] std::string markdown() const {
    const auto line = [](const cells& row) {
      return format_text("| {} |\n", joined(row, " | ", markdown_escaped));
    };
    std::string all = format_text("**{}**\n\n{}|---|", markdown_escaped(title),
                                  line(header([](const std::string& name) { return name; })));
    for (std::size_t i = 1; i < columns.size(); ++i) all += "--:|";
    all += '\n';
    for (const cells& row : rows) all += line(row);
    return all;
  }

  [[nodiscard]] std::string latex() const {
    const cells names = header([](const std::string& name) {
      return name == "q_c" || name == "R" ? format_text("${}$", name) : latex_escaped(name);
    });
    std::string all = format_text(
        "\\begin{{tabular}}{{l{}}}\n\\multicolumn{{{}}}{{l}}{{\\textbf{{{}}}}} \\\\\n\\hline\n{} "
        "\\\\\n\\hline\n",
        std::string(columns.size() - 1, 'r'), columns.size(), latex_escaped(title),
        joined(names, " & ", [](const std::string& name) { return name; }));
    for (const cells& row : rows) all += joined(row, " & ", latex_escaped) + " \\\\\n";
    return all + "\\hline\n\\end{tabular}\n";
  }
};

}  // namespace detail

}  // namespace geodismantle
