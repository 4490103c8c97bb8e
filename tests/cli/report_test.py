"""The HTML reports, used in headless Chromium as a reader would."""

import csv
import os
import shutil
import statistics
from typing import Any
from xml.etree import ElementTree

import networkx
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from program import ProgramTest, clustered_network, largest_component

SVG = "{http://www.w3.org/2000/svg}"
BROWSER_FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update", "--disable-sync",
                 "--window-size=1280,1200"]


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
        self.assertEqual([entry for entry in self.browser.get_log("browser")
                          if entry["level"] == "SEVERE"], [])

    def open_report(self, *arguments: object) -> None:
        self.program(*arguments, "--report", "report.html")
        self.browser.get((self.folder / "report.html").as_uri())

    def find(self, selector: str) -> list[Any]:
        return list(self.browser.find_elements(By.CSS_SELECTOR, selector))

    def texts(self, selector: str) -> list[str]:
        return [element.get_attribute("textContent") for element in self.find(selector)]

    def press(self, text: str, index: int = 0) -> None:
        self.browser.find_elements(By.XPATH, f"//button[.='{text}']")[index].click()

    def save_svg(self, index: int, name: str) -> ElementTree.Element:
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior",
                                     {"behavior": "allow", "downloadPath": str(self.folder)})
        path = self.folder / name
        path.unlink(missing_ok=True)
        self.press("Save SVG", index)
        WebDriverWait(self.browser, 60, 0.05).until(lambda _: path.exists() and path.stat().st_size)
        return ElementTree.parse(path).getroot()


class DismantlingReportTest(BrowserTest):
    def go_to(self, step: int) -> None:
        self.find("input[type=range]")[0].send_keys(Keys.HOME + Keys.RIGHT * step)

    def node_colours(self) -> dict[tuple[float, float], str]:
        """By position, from the saved map."""
        return {(float(dot.split()[0]), float(dot.split()[1])): path.attrib["stroke"]
                for path in self.save_svg(0, "map.svg") if path.attrib["d"].endswith("h0.01")
                for dot in path.attrib["d"].replace("h0.01", "").split("M")[1:]}

    def test_the_slider_follows_the_order(self) -> None:
        graph = clustered_network()
        self.open_report("dismantle", self.save(graph), "--order", "order.txt")
        order = self.read("order.txt").split()
        self.assertEqual(self.texts(".removals td.name"), order[:8])
        self.assertIn("Hyperbolic map", self.texts("h3"))
        self.assertEqual(self.texts(".rule"), ["target: 10 nodes"])
        self.go_to(11)
        graph.remove_nodes_from(order[:11])
        self.assertIn(f"11 nodes removed · largest component {largest_component(graph)} ",
                      self.texts("output")[0])
        self.assertEqual(self.texts(".current .name"), [order[10]])
        self.find(".removals tbody tr")[0].click()
        self.assertIn("9 nodes removed", self.texts("output")[0])
        self.assertIn("target: 10 nodes", self.save_svg(1, "dismantling-curve.svg").itertext())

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
        for cost, order, before, after in (("unit", "4\n1\n", "aaaabcccc", "abccbdddd"),
                                           ("bond", "2 3\n5 6\n", "aaabbbbbb", "aaabbbccc")):
            self.open_report("evaluate", network, self.write("order.txt", order), "--cost", cost,
                             "--coordinates", places, "--target", 1)
            for step, pattern in enumerate((before, after), 1):
                self.go_to(step)
                colours = [colour for _, colour in sorted(self.node_colours().items())]
                self.assertEqual([colours.index(colour) for colour in colours],
                                 [pattern.index(letter) for letter in pattern])

    def test_labels_stay_text(self) -> None:
        labels = ["</script><b>x</b>", "<!--<script>", "a &amp; b", "{{data}}"]
        rows = "".join(f'"{label}",{i}-{k}\n' for i, label in enumerate(labels) for k in range(6))
        self.open_report("dismantle", self.write("<i>n.csv", "source,target\n" + rows))
        self.assertCountEqual(self.texts(".removals td.name"), labels)
        self.assertEqual(self.texts("h1"), ["Dismantling <i>n.csv"])

    def test_the_pairs_objective_shows_its_pairs(self) -> None:
        self.open_report("dismantle", self.save(networkx.path_graph(11)), "--objective", "pairs",
                         "--budget", 2)
        self.assertIn("Connected pairs left9largest component 3", self.texts(".tile"))

    def test_a_bound_is_shown(self) -> None:
        self.open_report("dismantle", self.save(networkx.path_graph(11)), "--bound")
        self.assertIn("Lower bound on the cost2the answer is optimal", self.texts(".tile"))

    def test_nothing_to_remove(self) -> None:
        for edges in ("a b\nc d\n", "a a\n"):
            self.open_report("dismantle", self.write("n.txt", edges))
            self.assertEqual(self.texts(".tile b")[0], "0 nodes")

    def test_a_large_dense_network_stays_small(self) -> None:
        self.program("generate", "h2", "--nodes", 60000, "--mean-degree", 30, "--output", "n.edges",
                     "--truth", "disk.csv")
        self.open_report("dismantle", "n.edges", "--cost", "bond", "--method", "random",
                         "--coordinates", "disk.csv")
        self.assertLess((self.folder / "report.html").stat().st_size, 10_000_000)
        self.go_to(2)
        self.assertIn("2 edges removed", self.texts("output")[0])


class ComparisonReportTest(BrowserTest):
    def choose(self, name: str, choice: str) -> None:
        Select(self.find(f"select[name={name}]")[0]).select_by_visible_text(choice)

    def test_means_curves_and_distributions(self) -> None:
        networks = [self.save(clustered_network(nodes), f"n{nodes}") for nodes in (60, 90, 120)]
        self.open_report("compare", *networks, "--methods", "random,corehd,minsum", "--seeds", 2,
                         "--cost", "unit,bond", "--table", "table.csv")
        self.assertCountEqual(self.texts("td.name"), ["random", "corehd", "minsum"])
        self.choose("Cost", "bond")
        self.assertEqual(self.texts("td.name"), ["corehd", "random"])
        rows = csv.DictReader(self.read("table.csv").splitlines())
        mean = statistics.mean(float(row["qc"]) for row in rows
                               if (row["method"], row["cost"]) == ("corehd", "bond"))
        self.assertAlmostEqual(float(self.texts("td.best")[0]), mean, places=3)
        self.assertEqual(len(self.find(".distributions .series")), 4 * 2)
        self.choose("Network", "n120")
        self.assertEqual(self.texts(".curves h3"), ["n120", "n90"])
        self.find(".curves .legend text")[0].click()
        saved = self.save_svg(0, "n120.svg")
        self.assertEqual([title.text for title in saved.iter(f"{SVG}title")], ["corehd"])

    def test_a_study_of_pairs(self) -> None:
        self.open_report("compare", self.save(networkx.path_graph(11)), "--methods", "auto",
                         "--objective", "pairs", "--budget", 2)
        self.assertEqual(self.texts("th")[2], "Connected pairs")
        self.assertEqual(float(self.texts("td")[2]), 9)

    def test_sweeps(self) -> None:
        self.open_report("compare", "--synthetic", "h2", "--nodes", 200, "--instances", 2,
                         "--gammas", "2.2,3.5", "--temperatures", "0.1,0.5,0.9",
                         "--methods", "random,corehd")
        self.assertEqual(len(self.find(".sweeps svg")), 2)
        self.assertEqual(len(self.find(".sweeps .series circle")), 2 * 2 * 3)
        self.choose("Measure", "R after reinsertion")
        self.assertIn("R after reinsertion", self.texts(".sweeps text"))
