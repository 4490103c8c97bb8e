#include <catch2/catch.hpp>
#include <string>
#include <utility>
#include <vector>

#include "io/reading.hpp"

namespace matpower_test {

namespace gd = geodismantle;
using Catch::Contains;
using reading::read;
using reading::sketch;
using numbers = std::vector<double>;

// Three lines, so that any code after it starts on line 4.
inline std::string grid(const std::string& code = "") {
  return "function mpc = grid\nmpc.bus = [1 3 10 1; 2 1 20 2; 3 1 40 4];\n"
         "mpc.branch = [1 2 0 0 0 9 0 0 0 0 1; 2 3 0 0 0 9 0 0 0 0 1];\n" +
         code + "\n";
}

inline numbers loads(const std::string& text) {
  return gd::sizes_from_attribute(read(text), "load");
}

TEST_CASE("the cells of a MATPOWER matrix are split and worked out as in Octave", "[io]") {
  const std::vector<std::pair<std::string, numbers>> rows{
      {"100 + 20, 1, 2", {120, 1, 2}},        {"100 +20 3", {100, 20, 3}},
      {"100-20 9- 2 (9 -2)", {80, 7, 7}},     {"8 / 2 2 *3 2^-1", {4, 6, 0.5}},
      {"-2^2+5 2^3^2 - -1 1e1", {1, 65, 10}}, {"12/sqrt(9) k (2)", {4, 7, 2}},
      {"1 ... 5\n 2.*[1 2]", {1, 2, 4}},      {"5:-2:0", {5, 3, 1}},
      {"[1; 2]' cos(0)", {1, 2, 1}}};
  for (const auto& [row, expected] : rows) {
    CAPTURE(row);
    CHECK(loads(grid("k = 7; mpc.bus(:, PD) = [" + row + "];")) == expected);
  }
}

TEST_CASE("the code that changes a MATPOWER case is run", "[io]") {
  const std::vector<std::pair<std::string, numbers>> programs{
      {"[PQ, PV, REF, NONE, BUS_I, ...\n BUS_TYPE, PD, QD] = idx_bus;\n"
       "mpc.bus(:, [PD, QD]) = mpc.bus(:, [PD QD]) / 1e1;",
       {1, 2, 4}},
      {"define_constants\nmpc.bus(2:end, PD) = mpc.bus(2:3, QD) * mpc.bus(2, 1);", {10, 4, 8}},
      {"mpc.bus = [mpc.bus; 4 1 5 0];", {10, 20, 40, 5}},
      {"fixed = 0;\nif fixed\n k = find(1);\n mpc.bus(k, 3) = 0;\nend", {10, 20, 40}},
      {"if 0, mpc.bus(1, 3) = 1; elseif 2 mpc.bus(2, 3) = 2; else mpc.bus(3, 3) = 3; end",
       {10, 2, 40}},
      {"mpc.names = {'a%]'; 'it''s'}; mpc.bus(1, 3) = 0; % mpc.bus(2, 3) = 0;", {0, 20, 40}},
      {"%{\n%{\n%}\nmpc.bus(1, 3) = 0;\n%}\nreturn\nmpc.bus(2, 3) = 0;", {10, 20, 40}},
      {"#{\nmpc.bus(1, 3) = 0;\n#}\nk = 3; x = k--1; mpc.bus(2, 3) = k;", {10, 3, 40}},
      {"t = 1:2000000; mpc.bus(1, 3) = 0;", {0, 20, 40}},
      {"bus = [7 8 9];\nmpc.gencost = f(1);\nfunction other\nmpc.bus(1, 3) = 0;", {10, 20, 40}}};
  for (const auto& [code, expected] : programs) {
    CAPTURE(code);
    CHECK(loads(grid(code)) == expected);
    CHECK(read(grid(code)).report.remarks.empty());
  }
  CHECK(sketch(grid("mpc.branch(2, BR_STATUS) = 0;")) == "1-2 3");
}

TEST_CASE("code that is not run changes nothing, and is remarked on", "[io]") {
  for (const char* code : {"mpc = scale_load(2, mpc);",
                           "[x, mpc] = f(mpc);",
                           "more_loads;",
                           "eval('x');",
                           "for i = 1:3, mpc.bus(i, 3) = 0; end",
                           "if nargin > 0, mpc.bus(1, 3) = 0; end",
                           "if (x) mpc.bus(1, 3) = 0; end",
                           "if x, return; end; mpc.bus(1, 3) = 0;",
                           "k = 2; k = f(k); mpc.bus(:, 3) = k;",
                           "k = 2; while x, k = 3; end; mpc.bus(:, 3) = k;",
                           "k = 2; k++; mpc.bus(:, 3) = k;",
                           "k = 2; --k; mpc.bus(:, 3) = k;",
                           "k = 2; x = k++; mpc.bus(:, 3) = k;",
                           "mpc.bus(1, 3)++;",
                           "mpc.bus = [mpc.bus; f(1)];",
                           "if x, mpc.bus = [mpc.bus; 4 1 5 0]; end",
                           "mpc.bus(1, :) = []; mpc.bus(1, 3) = 0;",
                           "mpc.bus(end + 1, :) = [4 1 5 0]; mpc.bus(end, 3) = 0;",
                           "mpc.bus(1, :) = []; x = mpc.bus; mpc.bus(:, 3) = x(1, 3);",
                           "mpc = reorder(mpc); mpc.bus(:, 3) = [1 2 3];",
                           "more_buses; mpc.bus(end, 3) = 0;",
                           "mpc.bus(3, :) = [];",
                           "mpc.bus(4, 3) = 1;",
                           "mpc.bus(:, 3) *= 2;",
                           "mpc.bus(:, 3) = [1 2];",
                           "mpc.bus(1, 3) = sqrt(-1);",
                           "mpc.bus(1:2, 3:4) = [1 2; 3];",
                           "x = [1 2; 3]; mpc.bus(1, 3) = x(2, 1);",
                           "mpc.bus(:, 3) = 1 / [1 2 3];",
                           "mpc.bus(mpc.bus(:, 3) > 10, 3) = 0;",
                           "bus = mpc.bus; bus(f, 3) = 0; mpc.bus = bus;"}) {
    CAPTURE(code);
    CHECK(loads(grid(code)) == numbers{10, 20, 40});
    CHECK_THAT(read(grid(code)).summary(), Contains("did not run the code on line 4"));
  }
}

TEST_CASE("whole columns are still changed after code that is not run", "[io]") {
  CHECK(loads(grid("mpc.bus(f, 4) = 0; mpc.bus(:, 3) = mpc.bus(:, 3) / 10;")) == numbers{1, 2, 4});
  CHECK(loads(grid("mpc.branch(1, :) = []; mpc.bus(1, 3) = 0;")) == numbers{0, 20, 40});
}

TEST_CASE("a matrix that is written out is taken from code that is not run", "[io]") {
  for (const std::string& text :
       {grid("if nargin > 0\nelse\nmpc.branch = [1 3; 2 3];\nend"),
        std::string("mpc.bus = []; mpc.branch = [];\nif nargin < 1\n"
                    "mpc.bus = [1; 2; 3]; mpc.branch = [1 3; 2 3];\nend")}) {
    CHECK(sketch(text) == "1-3 2-3");
    CHECK_THAT(read(text).report.warnings.at(0), Contains("whether the code runs"));
  }
  CHECK(read(grid("for bus = 1:3, disp(bus); end")).report.warnings.empty());
  CHECK(sketch("bus = [1; 2];\nbranch = [1 2];\nif x, bus = 2; end") == "1-2");
  const std::string scaled = "mpc.bus = [1; 2];\nmpc.branch = [1 2 5] * diag([1 1 1/z]);";
  CHECK(sketch(scaled) == "1-2");
  CHECK_THAT(read(scaled).summary(), Contains("did not run the code on line 2"));
}

TEST_CASE("a generator or a switch that cannot be read costs only its row", "[io]") {
  const gd::network net = read(grid("mpc.gen = [g 5; 2 5];"));
  CHECK(gd::sources_by_attribute(net, "source") == std::vector<gd::node_id>{1});
  CHECK_THAT(net.summary(), Contains("the generator on line 4"));
  for (const std::string row : {"1 3 1", "1 3 0 0 1", "1 9 0 0 1 0 1", "1 3 0 0 on 0 1"}) {
    const std::string text = grid("mpc.switch = [" + row + "];");
    CHECK(sketch(text) == "1-2 2-3");
    CHECK_THAT(read(text).summary(), Contains("left out 1 row of 'switch'"));
  }
}

TEST_CASE("a MATPOWER matrix with a flaw is read only as far as that is safe", "[io]") {
  const std::string lines = "\nmpc.branch = [1 2];";
  CHECK(loads("mpc.bus = [1 3 5 'a b' 0; 2 1 6 x + f(1, 2) 0];" + lines) == numbers{5, 6});
  CHECK_THROWS_WITH(loads("mpc.bus = [1 3 5; 2 1 x];" + lines), Contains("'2' is missing"));
  CHECK_THROWS_WITH(read("mpc.bus = f(3);" + lines), Contains("line 1: the matrix 'bus'"));
  CHECK_THROWS_WITH(read(grid("mpc.branch = [1 2 0 0 0 0 0 0 0 0 on];")),
                    Contains("line 4: the status"));
  CHECK_THAT(read("mpc.bus = [1 3 5\n2 6];" + lines).report.warnings.at(0),
             Contains("line 2") && Contains("differ in length"));
  CHECK_THAT(read(grid("mpc.gencost = [2 0")).report.warnings.at(0), Contains("cut short"));
}

TEST_CASE("the time, memory and depth of MATLAB code are bounded", "[io]") {
  const auto repeated = [](const std::string& part, int times) {
    std::string text;
    while (times-- > 0) text += part;
    return text;
  };
  CHECK_THROWS_WITH(read(grid(repeated("if 1\n", 1000))), Contains("limit"));
  for (const std::string& code :
       {std::string("x = 1:1e15;"), "x = 1;" + repeated("x = [x x; x x];", 40)}) {
    CHECK_THAT(read(grid(code + "mpc.bus(1, 3) = x(1, 1);")).summary(), Contains("did not run"));
  }
  const std::string waste = repeated("x = 1:1e5;", 20) + repeated("x = 1:1e3;", 100) +
                            repeated("x = 1:10;", 100) + repeated("x = 1:2;", 5);
  CHECK(loads(grid(waste + "mpc.bus = [1 3 5; 2 1 6; 3 1 7];")) == numbers{5, 6, 7});
  const std::string deep = repeated("([", 50'000) + "1" + repeated("])", 50'000);
  CHECK_THAT(read(grid("mpc.bus(1, 3) = " + deep)).summary(), Contains("did not run"));
  CHECK(loads(grid("mpc.bus(1, 3) = " + repeated("- ", 100'000) + "1")) == numbers{1, 20, 40});
}

TEST_CASE("the generators of a MATPOWER case are sources, loads or neither", "[io]") {
  const gd::network net = read(
      "mpc.bus = [1 3 0; 2 2 1; 3 2 2; 4 2 3; 5 4 9; 6 2 0];\nmpc.branch = [1 2];\nmpc.gen = [\n"
      "1 0 0 0 0 1 100 1 0 0     % the slack\n"
      "2 5 0 0 0 1 100 1 0 0     % produces, with no limit given\n"
      "3 0 0 0 0 1 100 1 0 0     % a condenser\n"
      "4 -7 0 0 0 1 100 1 0 -80  % a dispatchable load\n"
      "4 0 0 0 0 1 100 0 0 -30   % one that is out of service\n"
      "5 9 0 0 0 1 100 1 50 0    % isolated\n"
      "6 0 0 0 0 1 100 1 5 -5];  % a store\n");
  CHECK(gd::sources_by_attribute(net, "source") == std::vector<gd::node_id>{0, 1, 5});
  CHECK(gd::sizes_from_attribute(net, "load") == numbers{0, 1, 2, 83, 0, 0});
  CHECK_THAT(net.summary(), Contains("dispatchable") && Contains("1 isolated node"));
}

TEST_CASE("closed switches are edges, and three-phase tables are remarked on", "[io]") {
  const std::string text = grid(
      "mpc.switch = [1 3 0 0 1 70 1; 1 2 0 0 0 70 1; 2 3 0 0 1 70 0];\nmpc.bus3p = [1 1; 2 1];");
  CHECK(read(text, {.weight_column = "rateA"}).edge_weights == numbers{9, 70, 9});
  CHECK_THAT(read(text).summary(), Contains("1 of 3") && Contains("three-phase"));
}

TEST_CASE("a MATPOWER script is recognised, and PYPOWER is refused by name", "[io]") {
  CHECK(sketch("clear; clc;\ns.bus = [1; 2];\ns.branch = [1 2];\n") == "1-2");
  for (const char* line : {"ppc[\"bus\"] = array([", "'bus': np.array([", "bus = array(["}) {
    CHECK_THROWS_WITH(read(std::string("def case():\n  ") + line + "\n  [1, 3, 0]])\n"),
                      Contains("PYPOWER"));
  }
}

}  // namespace matpower_test
