"""The HTML reports, used in headless Chromium as a reader would."""

import csv
import itertools
import json
import math
import os
import re
import shutil
import statistics
from typing import Any
from xml.etree import ElementTree

import networkx
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from flows import GRID, GRID_FILE, TOWN_FILE
from program import ProgramTest, clustered_network, largest_component

SVG = "{http://www.w3.org/2000/svg}"
SHORT, FULL = "#ee7f1b", "#e0189a"
BROWSER_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=1280,1200",
]


class BrowserTest(ProgramTest):
    browser: Any

    @classmethod
    def setUpClass(cls) -> None:
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium") or ""
        for flag in BROWSER_FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        driver = Service(shutil.which("chromedriver") or "chromedriver")
        cls.browser = webdriver.Chrome(service=driver, options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self) -> None:
        # A script error or a blocked request would be here.
        self.assertEqual(
            [entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], []
        )

    def open_report(self, *arguments: object) -> None:
        self.program(*arguments, "--report", "report.html")
        self.browser.get((self.folder / "report.html").as_uri())

    def find(self, selector: str) -> list[Any]:
        return list(self.browser.find_elements(By.CSS_SELECTOR, selector))

    def texts(self, selector: str) -> list[str]:
        return [element.get_attribute("textContent") for element in self.find(selector)]

    def press(self, text: str, index: int = 0) -> None:
        self.browser.find_elements(By.XPATH, f"//button[.='{text}']")[index].click()

    def download(self, button: str, index: int, name: str) -> str:
        self.browser.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(self.folder)}
        )
        path = self.folder / name
        path.unlink(missing_ok=True)
        self.press(button, index)
        WebDriverWait(self.browser, 60, 0.05).until(lambda _: path.exists() and path.stat().st_size)
        return self.read(name)

    def save_svg(self, index: int, name: str) -> ElementTree.Element:
        return ElementTree.fromstring(self.download("Save SVG", index, name))

    def choose(self, name: str, choice: str) -> None:
        Select(self.find(f"select[name={name}]")[0]).select_by_visible_text(choice)

    def rows(self, table: str) -> list[list[str]]:
        """The lines of text in the cells of each row."""
        script = "return [...arguments[0].cells].flatMap((cell) => cell.innerText.split('\\n'))"
        return [self.browser.execute_script(script, row) for row in self.find(f"{table} tbody tr")]

    def data(self) -> Any:
        return json.loads(self.texts("#data")[0])


class RunReportTest(BrowserTest):
    def go_to(self, step: int) -> None:
        self.find("input[type=range]")[0].send_keys(Keys.HOME + Keys.RIGHT * step)

    def node_colours(self) -> dict[tuple[float, float], str]:
        """By position, from the saved map."""
        return {
            (float(dot.split()[0]), float(dot.split()[1])): path.attrib["stroke"]
            for path in self.save_svg(0, "map.svg")
            if path.get("d", "").endswith("h0.01")
            for dot in path.attrib["d"].replace("h0.01", "").split("M")[1:]
        }

    def corners(self, selector: str) -> list[tuple[float, float]]:
        """Of a path of level and upright lines in the plot, in the units of its axes."""
        picture = self.find(".card > svg")[0]
        ticks = [
            [
                (float(text.get_attribute(axis)), float(text.text))
                for text in picture.find_elements(By.CSS_SELECTOR, f"[text-anchor={anchor}]")
                if re.fullmatch(r"[\d.]+", text.text)
            ]
            for axis, anchor in (("x", "middle"), ("y", "end"))
        ]

        def value(place: float, axis: int) -> float:
            (start, _), (end, most) = ticks[axis][0], ticks[axis][-1]
            return (place + 4 * axis - start) / (end - start) * most  # A label sits 4 lower.

        path = self.find(selector)[-1].get_attribute("d")
        points = [(float(path[1:].split()[0]), float(re.split("[HV]", path.split()[1])[0]))]
        for move, to in re.findall(r"([HV])([\d.]+)", path):
            points.append((float(to), points[-1][1]) if move == "H" else (points[-1][0], float(to)))
        return [(value(x, 0), value(y, 1)) for x, y in points]


class DismantlingReportTest(RunReportTest):
    def test_pieces_have_their_size_and_their_nodes(self) -> None:
        sizes = self.write("sizes.txt", "0 7.5\n1 0\n2 90\n3 1\n4 2\n5 3\n")
        self.open_report("dismantle", self.save(networkx.path_graph(6)), "--sizes", sizes,
                         "--target", 8)
        self.assertEqual([row[:3] for row in self.rows(".pieces")],
                         [["7.5", "2", "1"], ["6", "3", "1"]])
        self.assertEqual(self.texts(".rule"), ["target: 8"])

    def test_sources_and_what_is_cut_off(self) -> None:
        sizes = self.write("sizes.txt", "0 7.5\n1 0\n2 90\n3 1\n4 2\n5 3\n")
        self.open_report("dismantle", self.save(networkx.path_graph(6)), "--sizes", sizes,
                         "--sources", self.write("sources.txt", "2\n"), "--cost", "bond",
                         "--budget", 1, "--bound")
        self.assertEqual(self.rows(".cut-off")[0], ["0", "7.5"])
        page = self.find("body")[0].text
        for words in ("Worst single failures", "no model of power flow", "is optimal"):
            self.assertIn(words, page)
        strokes = [path.get("stroke") for path in self.save_svg(0, "map.svg")]
        self.assertIn("#1f9e6e", strokes)  # The ring around a source.

    def test_the_slider_follows_the_order(self) -> None:
        graph = clustered_network()
        self.open_report("dismantle", self.save(graph), "--order", "order.txt")
        order = self.read("order.txt").split()
        self.assertEqual(self.texts(".removals td.name"), order)
        self.assertEqual(self.texts(".rule"), ["target: 10 nodes"])
        self.go_to(11)
        graph.remove_nodes_from(order[:11])
        self.assertIn(
            f"11 nodes removed · largest component {largest_component(graph)} ",
            self.texts("output")[0],
        )
        self.assertEqual(self.texts(".current .name"), [order[10]])
        self.find(".removals tbody tr")[8].click()
        self.assertIn("9 nodes removed", self.texts("output")[0])
        self.assertIn("target: 10 nodes", self.save_svg(1, "dismantling-curve.svg").itertext())

    def test_the_curve_draws_what_the_figures_say(self) -> None:
        network = self.save(networkx.florentine_families_graph())
        for cost in ("unit", "degree"):
            self.open_report("dismantle", network, "--cost", cost)
            figures = self.figures("dismantle", network, "--cost", cost)
            met = next(x for x, y in self.corners(".line") if y < 3.01 / 15)
            self.assertAlmostEqual(met, figures["qc"], places=3)
            area = sum((b[0] - a[0]) * a[1] for a, b in itertools.pairwise(self.corners(".area")))
            self.assertAlmostEqual(area, figures["robustness"], places=3)

    def test_the_layout_suits_the_network(self) -> None:
        for graph, first in (
            (networkx.star_graph(14), "Structure"),
            (networkx.grid_2d_graph(30, 30), "Structure"),
            (networkx.disjoint_union_all([networkx.star_graph(5)] * 9), "Structure"),
            (clustered_network(900), "Hyperbolic disk"),
        ):
            self.open_report(
                "dismantle",
                self.save(networkx.convert_node_labels_to_integers(graph)),
                "--effort",
                "fast",
            )
            self.assertEqual(self.texts("option")[0], first)
            drawn = []
            for name in ("Structure", "Hyperbolic disk"):
                self.choose("Layout", name)
                drawn.append(self.node_colours().keys())
                self.assertEqual(len(drawn[-1]), len(graph))  # No two coincide.
            self.assertNotEqual(*drawn)

    def test_a_grid_is_drawn_as_a_grid(self) -> None:
        graph = networkx.relabel_nodes(networkx.grid_2d_graph(40, 25), "{0[0]}_{0[1]}".format)
        self.open_report("dismantle", self.save(graph), "--method", "degree")
        layout = self.data()["map"]["layouts"][0]
        drawn = dict(zip(self.data()["labels"], zip(layout["x"], layout["y"])))
        true = {name: tuple(map(int, name.split("_"))) for name in drawn}
        pairs = list(itertools.combinations(list(drawn)[::17], 2))
        distances = ([math.dist(where[u], where[v]) for u, v in pairs] for where in (drawn, true))
        self.assertGreater(statistics.correlation(*distances), 0.99)

    def test_a_small_network_shows_its_names_at_distinct_places(self) -> None:
        places = self.write("xy.csv", "node,x,y\na,0,0\nb,0,0\nc,1,1\n")
        self.open_report(
            "evaluate",
            self.save(networkx.path_graph("abc")),
            self.write("o.txt", "b\n"),
            "--coordinates",
            places,
        )
        self.assertEqual(len(self.node_colours()), 3)
        self.assertEqual(list(self.save_svg(0, "map.svg").itertext()), list("abc"))

    def test_the_removals_scroll_search_and_export(self) -> None:
        graph = networkx.relabel_nodes(clustered_network(), lambda v: f'{v}, "{"long" * 20}"')
        with open(self.folder / "n.csv", "w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("source", "target"), *graph.edges])
        self.open_report("dismantle", "n.csv", "--cost", "bond", "--curve", "curve.csv")
        curve = list(csv.reader(self.read("curve.csv").splitlines()))[2:]
        self.assertNotIn(str(len(curve)), self.texts(".removals td:first-child"))
        self.browser.execute_script(
            "arguments[0].parentNode.scrollTop = 1e9", self.find(".removals")[0]
        )
        WebDriverWait(self.browser, 60, 0.05).until(
            lambda _: self.browser.execute_script(
                "return arguments[0].lastChild.lastChild.firstChild?.textContent",
                self.find(".removals")[0],
            )
            == str(len(curve))
        )
        for search in ("", "N1,"):
            self.find("input[type=search]")[0].send_keys(search)
            saved = list(csv.reader(self.download("Save CSV", 0, "removals.csv").splitlines()))[1:]
            wanted = [row for row in curve if search.lower() in row[1]]
            self.assertTrue(wanted)
            self.assertEqual(
                [[step, f"{u} -- {v}", paid, left] for step, u, v, _, paid, left in saved], wanted
            )

    def test_a_row_lights_up_its_place(self) -> None:
        places = self.write("xy.csv", "node,x,y\n" + "".join(f"{v},{v},0\n" for v in range(9)))
        self.open_report(
            "evaluate",
            self.save(networkx.path_graph(9)),
            self.write("o.txt", "6\n3\n"),
            "--coordinates",
            places,
        )
        across = sorted(x for x, _ in self.node_colours())
        ActionChains(self.browser).move_to_element(self.find(".removals tbody tr")[1]).perform()
        self.assertEqual(
            [float(ring.get_attribute("cx")) for ring in self.find(".glow circle")], [across[3]]
        )
        self.assertEqual(
            [row[:3] for row in self.rows(".pieces")], [["3", "1", "33.3%"], ["2", "2", "44.4%"]]
        )
        ActionChains(self.browser).move_to_element(self.find(".pieces tbody tr")[1]).perform()
        lit = re.findall(r"M([\d.]+)", self.find(".glow path")[0].get_attribute("d"))
        self.assertEqual(list(map(float, lit)), [across[v] for v in (4, 5, 7, 8)])

    def test_yardsticks(self) -> None:
        network = self.save(clustered_network())
        problem = ("--cost", "degree", "--protect", self.write("keep.txt", "n1\n"))
        self.open_report("dismantle", network, *problem, "--bound", "--frontier", "--seed", 5)
        rows = self.rows(".yardsticks")
        attack = self.figures("dismantle", network, *problem, "--method", "degree", "--seed", 5)
        self.assertEqual(
            rows[2][:3], ["Highest degree first", f"{attack['cost']:g}", str(attack["largest"])]
        )
        trade_off = csv.DictReader(
            self.program("frontier", network, *problem, "--seed", 5).stdout.splitlines()
        )
        self.assertEqual(
            [row[1:3] for row in rows[4:]], [[row["cost"], row["largest"]] for row in trade_off]
        )
        self.assertEqual(len(self.find(".series")), 5)
        version = self.program("--version").stdout.strip()
        self.assertEqual(
            self.texts(".provenance"),
            [f"{version} · seed 5 · options: --bound --cost degree --frontier --protect keep.txt"],
        )
        self.open_report("frontier", network, "--targets", "50,20")
        self.assertEqual(len(self.find(".series circle")), 2)

    def test_a_frontier_is_named_for_what_it_holds(self) -> None:
        network = self.save(networkx.florentine_families_graph())
        for name, *options in (
            ("Cheapest for each size", "--targets", "8,4"),
            ("Worst case for each number of failures", "--budget", 3),
            ("Worst case for each number of failures", "--budget", 3, "--cost", "bond",
             "--sources", self.write("sources.txt", "Medici\n")),
            ("Worst case for each budget", "--budget", 6, "--cost", "degree"),
            ("Fewest cases for each budget", "--budget", 2, "--transmission", 0.5),
        ):
            self.open_report("frontier", network, *options, "--output", "rows.csv")
            self.assertEqual(self.texts(".legend text")[-1], name)
            in_a_row = str(name).replace("for each", "found for that")
            self.assertEqual(
                [row[:2] for row in self.rows(".yardsticks")[3:]],
                [[in_a_row, row.get("budget", row["cost"])]
                 for row in csv.DictReader(self.read("rows.csv").splitlines())])

    def test_random_failure_of_a_star(self) -> None:
        """The hub is equally likely to go at each step, and with it goes everything."""
        star, ends = self.save(networkx.star_graph(999)), []
        for seed in range(8):
            self.open_report("dismantle", star, "--target", 1, "--seed", seed)
            chance = self.data()["yardsticks"]["random"]
            ends.append(chance["cost"])
            for cost, sizes in zip(chance["costs"], chance["band"]):
                self.assertLessEqual(set(sizes), {1000 - cost, 1})
        for found, share in zip(zip(*ends), (0.05, 0.5, 0.95)):
            error = 1000 * math.sqrt(share * (1 - share) / (chance["runs"] * len(ends)))
            self.assertAlmostEqual(statistics.mean(found), 1000 * share, delta=4 * error)

    def test_play_runs_to_the_end(self) -> None:
        self.open_report("dismantle", self.save(networkx.star_graph(8)))
        self.go_to(0)
        self.assertIn("largest component 9 ", self.texts("output")[0])
        self.press("Play")
        WebDriverWait(self.browser, 60, 0.05).until(lambda _: "Play" in self.texts("button"))
        self.assertIn("largest component 1 ", self.texts("output")[0])

    def test_the_map_colours_components_at_the_given_coordinates(self) -> None:
        network = self.save(networkx.path_graph(9))
        places = self.write("xy.csv", "node,x,y\n" + "".join(f"{v},{v},5\n" for v in range(9)))
        for cost, order, before, after in (
            ("unit", "4\n1\n", "aaaabcccc", "abccbdddd"),
            ("bond", "2 3\n5 6\n", "aaabbbbbb", "aaabbbccc"),
        ):
            self.open_report(
                "evaluate",
                network,
                self.write("order.txt", order),
                "--cost",
                cost,
                "--coordinates",
                places,
                "--target",
                1,
            )
            for step, pattern in enumerate((before, after), 1):
                self.go_to(step)
                colours = [colour for _, colour in sorted(self.node_colours().items())]
                self.assertEqual(
                    [colours.index(colour) for colour in colours],
                    [pattern.index(letter) for letter in pattern],
                )

    def test_labels_stay_text(self) -> None:
        labels = ["</script><b>x</b>", "<!--<script>", "a &amp; b", "{{data}}", "=1+1"]
        rows = "".join(f'"{label}",{i}-{k}\n' for i, label in enumerate(labels) for k in range(6))
        self.open_report("dismantle", self.write("<i>n.csv", "source,target\n" + rows))
        self.assertCountEqual(self.texts(".removals td.name"), labels)
        self.assertEqual(self.texts("h1"), ["Dismantling <i>n.csv"])
        self.assertIn(",'=1+1,", self.download("Save CSV", 0, "removals.csv"))

    def test_the_pairs_objective_shows_its_pairs(self) -> None:
        self.open_report(
            "dismantle", self.save(networkx.path_graph(11)), "--objective", "pairs", "--budget", 2
        )
        self.assertIn("Connected pairs left9largest component 3", self.texts(".tile"))

    def test_a_bound_is_shown(self) -> None:
        self.open_report("dismantle", self.save(networkx.path_graph(11)), "--bound")
        self.assertIn("Lower bound on the cost2the answer is optimal", self.texts(".tile"))

    def test_nothing_to_remove(self) -> None:
        for edges in ("a b\nc d\n", "a a\n"):
            self.open_report("dismantle", self.write("n.txt", edges))
            self.assertEqual(self.texts(".tile b")[0], "0 nodes")

    def test_a_large_dense_network_stays_small(self) -> None:
        self.program(
            "generate",
            "h2",
            "--nodes",
            60000,
            "--mean-degree",
            30,
            "--output",
            "n.edges",
            "--truth",
            "disk.csv",
        )
        self.open_report(
            "dismantle",
            "n.edges",
            "--cost",
            "bond",
            "--method",
            "random",
            "--coordinates",
            "disk.csv",
        )
        self.assertLess((self.folder / "report.html").stat().st_size, 10_000_000)
        self.go_to(2)
        self.assertIn("2 edges removed", self.texts("output")[0])


class ComparisonReportTest(BrowserTest):
    def test_means_curves_and_distributions(self) -> None:
        networks = [self.save(clustered_network(nodes), f"n{nodes}") for nodes in (60, 90, 120)]
        self.open_report(
            "compare",
            *networks,
            "--methods",
            "random,corehd,minsum",
            "--seeds",
            2,
            "--cost",
            "unit,bond",
            "--table",
            "table.csv",
        )
        self.assertCountEqual(self.texts(".means td.name"), ["random", "corehd", "minsum"])
        self.choose("Cost", "bond")
        self.assertEqual(self.texts(".means td.name"), ["corehd", "random"])
        rows = list(csv.DictReader(self.read("table.csv").splitlines()))
        mean = statistics.mean(
            float(row["qc"]) for row in rows if (row["method"], row["cost"]) == ("corehd", "bond")
        )
        self.assertAlmostEqual(float(self.texts("td.best span")[0]), mean, places=3)
        self.assertEqual(self.texts(".networks h3"), networks)
        by_seed = sorted(
            float(row["qc"])
            for row in rows
            if (row["network"], row["method"], row["cost"]) == ("n60", "random", "bond")
        )
        self.assertEqual(
            self.rows(".networks")[1][:4],
            [
                "random",
                "2",
                f"{statistics.mean(by_seed):#.3g}",
                "{:#.3g} to {:#.3g}".format(*by_seed),
            ],
        )
        self.assertIn("seeds 1, 2 · options: the defaults", self.texts(".provenance")[0])
        self.assertEqual(len(self.find(".distributions .series")), 4 * 2)
        self.choose("Network", "n120")
        self.assertEqual(self.texts(".curves h3"), ["n120", "n90"])
        self.find(".curves .legend text")[0].click()
        saved = self.save_svg(0, "n120.svg")
        self.assertEqual([title.text for title in saved.iter(f"{SVG}title")], ["corehd"])

    def test_a_study_of_pairs(self) -> None:
        self.open_report(
            "compare",
            self.save(networkx.path_graph(11)),
            "--methods",
            "auto",
            "--objective",
            "pairs",
            "--budget",
            2,
        )
        self.assertEqual(self.texts("th")[2], "Connected pairs")
        self.assertEqual(float(self.texts("td")[2]), 9)

    def test_sweeps(self) -> None:
        self.open_report(
            "compare",
            "--synthetic",
            "h2",
            "--nodes",
            200,
            "--instances",
            2,
            "--gammas",
            "2.2,3.5",
            "--temperatures",
            "0.1,0.5,0.9",
            "--methods",
            "random,corehd",
        )
        self.assertEqual(len(self.find(".sweeps .card > svg")), 2)
        self.assertEqual(len(self.find(".sweeps .series circle")), 2 * 2 * 3)
        self.choose("Measure", "R after reinsertion")
        self.assertIn("R after reinsertion", self.texts(".sweeps text"))


class SpreadReportTest(BrowserTest):
    def test_tiles_and_yardsticks_are_those_of_the_summary(self) -> None:
        question = ("dismantle", self.save(clustered_network()), "--transmission", 0.3,
                    "--budget", 8, "--effort", "fast")
        figures = self.figures(*question)
        self.open_report(*question)
        tiles = dict(zip(self.texts(".tile span:first-child"), self.texts(".tile b")))
        for name, key in [("Further cases", "cases"), ("By highest degree", "cases_by_degree"),
                          ("At twice the chance", "cases_at_twice_chance")]:
            self.assertAlmostEqual(float(tiles[name].split()[0]) / figures[key], 1, delta=0.006)
        self.assertIn("±", tiles["Further cases"])
        left = [float(text) for text in self.texts(".yardsticks tbody td:nth-child(3)")[:2]]
        self.assertAlmostEqual(left[1] / figures["cases_by_degree"], 1, delta=0.006)
        self.assertIn("with a chance of 0.3", " ".join(self.texts("p")))

    def test_links_have_their_names_and_the_map_follows_their_directions(self) -> None:
        network = self.write("pipes.csv", "id,from,to\nP-1,well,a\nP-2,a,b\nP-3,c,a\n")
        self.open_report("dismantle", network, "--directed", "--id-column", "id", "--cost", "bond",
                         "--sources", self.write("wells.txt", "well\n"), "--budget", 1)
        self.assertEqual(self.texts(".removals td.name"), ["P-1 (well → a)"])
        self.assertEqual(sorted(self.texts(".cut-off td.name")), ["a", "b"])
        self.assertEqual(self.download("Save CSV", 0, "removals.csv").split(),
                         ["step,link,cost,cumulative_cost,reach", "1,P-1,1,1,1"])


class LoadReportTest(RunReportTest):
    """On the map, bus b of the grid is the b-th from the left."""

    def open_grid(self, command: str, *options: object, text: str = GRID_FILE) -> None:
        places = self.write("xy.csv", "node,x,y\n1,1,0\n2,2,2\n3,3,2\n4,4,0\n5,5,0\n")
        self.open_report(command, self.write("grid.m", text), *options, "--flow",
                         "--coordinates", places)
        self.across = sorted(x for x, _ in self.node_colours())

    def buses_on(self, path: str) -> list[int]:
        return [self.across.index(float(x)) + 1 for x in re.findall(r"[ML]([\d.]+)", path)]

    def marked(self) -> tuple[list[int], list[list[int]]]:
        """The buses that fall short, and the ends of the full links."""
        strokes = [(path.get("stroke"), f"M{piece}") for path in self.save_svg(0, "map.svg")
                   for piece in path.get("d", "").split("M")[1:]]
        return (sorted(self.buses_on(d)[0] for ink, d in strokes if ink == SHORT and "h" in d),
                sorted(self.buses_on(d) for ink, d in strokes if ink == FULL))

    def lit_by(self, row: str) -> list[int]:
        ActionChains(self.browser).move_to_element(self.find(row)[-1]).perform()
        return self.buses_on(self.find(".glow path")[0].get_attribute("d"))

    def test_it_tells_the_short_area_and_its_full_links(self) -> None:
        self.open_grid("dismantle", "--budget", 1)
        self.assertEqual(self.texts(".tile"),
                         ["Failures1 linkof 6", "Load lost35 MW31.8% of 110 MW",
                          "Still served75 MWfrom 2 sources"])
        self.assertEqual(self.rows(".removals"), [["1", "1 (1 – 2)", "35", "75"]])
        self.assertEqual(self.rows(".areas"), [["1", "35", "90", "10", "45", "2", "2, 3"]])
        self.assertEqual(self.rows(".full-links"),
                         [["2 (1 – 2)", "25", "1"], ["4 (4 – 3)", "20", "1"]])
        self.assertEqual(self.lit_by(".areas tbody tr"), [2, 3])
        self.assertEqual(self.lit_by(".full-links tbody tr"), [4, 3])

    def test_it_speaks_only_of_failures_and_load(self) -> None:
        for options in (("--budget", 2), ("--target", 40), ("--cost", "degree", "--budget", 3)):
            self.open_grid("dismantle", *options, "--bound", "--frontier")
            page = f"{self.browser.title} {self.texts('main')[0]}"
            self.assertNotRegex(page, r"\b(q|R)\b|q_?c|[Pp]airs|Dismantl|piece|[Cc]ut off|[Rr]each")
            self.assertEqual(self.find(".area"), [])
            self.assertRegex(page, "is a maximum flow.*no power flow and no hydraulics")

    def test_the_map_follows_the_flow_and_not_the_connections(self) -> None:
        self.open_grid("evaluate", self.write("order.txt", "1\n5\n4\n"))
        for step, marks in enumerate([([], []), ([2, 3], [[1, 2], [4, 3]]),
                                      ([2, 3, 4, 5], [[1, 2]]), ([2, 3, 4, 5], [[1, 2]])]):
            self.go_to(step)
            self.assertEqual(self.marked(), marks)
        self.assertEqual(self.texts("output"), ["3 links failed · load lost 75 MW (68.2%)"])

    def test_an_area_can_shrink_when_a_link_fails(self) -> None:
        self.open_grid("evaluate", self.write("order.txt", "1\n3\n"))
        self.assertEqual(self.marked(), ([2], [[1, 2]]))

    def test_the_plot_and_the_yardsticks_are_in_failures_and_load(self) -> None:
        self.open_grid("dismantle", "--budget", 3, "--bound", "--frontier", "--order", "order.txt")
        order = self.read("order.txt").split()
        for step, (x, y) in enumerate(self.corners(".line")[::2]):
            self.assertAlmostEqual(x, step, places=2)
            self.assertAlmostEqual(y, GRID.served() - GRID.served(order[:step]), places=1)
        for words in ("Failures", "Load lost (MW)", "Worst case for each number of failures"):
            self.assertIn(words, self.texts(".card > svg text"))
        rows = self.rows(".yardsticks")
        self.assertEqual(rows[:2], [["These failures", "3", "100", "10"],
                                    ["Proved limit", "", "100", "10"]])
        least = [GRID.least_served(dict.fromkeys(GRID.links, 1), budget) for budget in (1, 2, 3)]
        self.assertEqual([list(map(float, row[1:])) for row in rows[4:]],
                         [[budget, 110 - left, left] for budget, left in enumerate(least, 1)])
        low, high = map(float, rows[3][4].split(" to "))
        self.assertTrue(low < float(rows[3][3]) < high)

    def test_a_target_for_failures_of_nodes(self) -> None:
        self.open_grid("dismantle", "--cost", "unit", "--target", 60, "--bound", "--frontier",
                       "--protect", self.write("keep.txt", "1\n"))
        self.assertEqual(self.rows(".removals"), [["1", "2", "60", "50"]])
        self.assertEqual(self.texts(".rule"), ["target: 60 MW still served"])
        self.assertIn("The target takes at least1 failurethe answer is optimal",
                      self.texts(".tile"))
        self.assertEqual(self.texts(".legend text")[-1], "Fewest failures for each load")

    def test_load_that_was_short_before_is_on_the_map_but_not_lost(self) -> None:
        self.open_grid("dismantle", "--budget", 0, text=GRID_FILE.replace("0.1 0 8", "0.1 0 3"))
        self.assertEqual(self.marked(), ([5], [[4, 5]]))
        self.assertIn("The failures leave no area short", self.texts("h3"))
        self.assertIn("2 MW cannot be served even before any failure", self.texts("main")[0])

    def test_a_town_has_its_unit_its_positions_and_its_directions(self) -> None:
        self.open_report("frontier", self.write("town.inp", TOWN_FILE), "--flow", "--budget", 1)
        self.assertEqual(self.texts(".removals td.name"), ["Pump (Lake → A)"])
        self.assertEqual(self.texts(".tile b")[1], "7 LPS")
        colours = [colour for _, colour in sorted(self.node_colours().items())]
        self.assertEqual([place for place, colour in enumerate(colours) if colour == SHORT], [1])
        self.assertEqual(self.find(".full-links"), [])

    def test_a_long_order_has_its_areas_at_some_steps(self) -> None:
        self.open_report("evaluate", self.save(networkx.star_graph(300)),
                         self.write("o.txt", "".join(f"0 {v}\n" for v in range(1, 281))),
                         "--supplies", self.write("plant.txt", "0 inf\n"), "--cost", "bond")
        self.assertIn("The areas are known at 201 steps", self.texts("main")[0])
        self.assertEqual(list(self.node_colours().values()).count(SHORT), 280)
        self.go_to(140)
        self.assertEqual(list(self.node_colours().values()).count(SHORT), 140)


class DecisionReportTest(BrowserTest):
    def lit(self, table: str, row: int) -> int:
        """The nodes that are ringed on the map once that row has been clicked and left."""
        self.find(f"{table} tbody tr")[row].click()
        ActionChains(self.browser).move_to_element(self.find("h1")[0]).perform()
        return len(self.find(".glow circle"))

    def test_each_ranked_set_lights_up(self) -> None:
        grid = self.write("grid.m", GRID_FILE)
        self.open_report("dismantle", grid, "--flow", "--budget", 2, "--best", 4)
        rows = self.rows(".ranked")
        self.assertEqual([row[0] for row in rows], ["1", "2", "3", "4"])
        for place, (_, names, _, lost) in enumerate(rows):
            links = names.split(", ")
            self.assertEqual(float(lost), GRID.served() - GRID.served(links))
            self.assertEqual(self.lit(".ranked", place),
                             len({end for name in links for end in GRID.links[name][:2]}))
        self.assertEqual(self.rows(".critical")[0][:2], ["1", "35"])
        self.assertIn("It is proved that no better set is missing.", " ".join(self.texts("p")))

    def test_a_defence_with_its_before_and_after(self) -> None:
        self.open_report("defend", self.write("grid.m", GRID_FILE), "--flow", "--budget", 1,
                         "--defence-budget", 2, "--default-price", 1.5, "--candidates",
                         self.write("new.csv", "name,from,to,price\n<b>,1,5,0.5\n"))
        self.assertEqual(self.texts("h1"), ["Defending grid.m"])
        self.assertEqual(self.texts(".tile b"), ["1 link", "35", "0", "5"])
        self.assertEqual([row[:2] for row in self.rows(".defence")],
                         [["Harden", "1"], ["Build", "<b>"], ["Attack before", "1"],
                          ["Attack after", "–"]])
        self.assertEqual([row[0] for row in self.rows(".budgets")], ["0.5", "1", "1.5", "2"])
        self.assertEqual(self.lit(".defence", 1), 2)
        colours = {path.get("stroke") for path in self.save_svg(0, "map.svg")}
        self.assertLessEqual({"#7c55d6", "#16a8c7"}, colours)

    def test_the_other_measures(self) -> None:
        path = self.save(networkx.lollipop_graph(4, 3))
        for name, *options in (("Largest component",), ("Connected pairs", "--objective", "pairs"),
                               ("Further cases", "--transmission", 0.5),
                               ("Cut off", "--sources", self.write("source.txt", "0\n"))):
            self.open_report("defend", path, "--budget", 1, "--defence-budget", 2, *options)
            self.assertEqual(self.texts(".defence th")[-1], name)
            self.open_report("dismantle", path, "--budget", 1, "--best", 2, *options)
            self.assertEqual(self.texts(".ranked th")[-1], name)
