"""report.html, as a reader meets it in headless Chromium."""

import csv
import itertools
import random
import re

import pytest
from names import HOSTILE_NAMES
from selenium.webdriver import Keys


def write_chain(path, names, rows=150, flips=0.3):
    """Binary variables, each a noisy copy of the one before it."""
    coins = random.Random(1)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(names)
        for _ in range(rows):
            value = coins.random() < 0.5
            writer.writerow(["ny"[value := value != (coins.random() < flips)] for _ in names])
    return path


@pytest.fixture
def chain(tmp_path):
    return write_chain(tmp_path / "chain.csv", [f"v{i}" for i in range(10, 24)])


def test_opens_with_the_answer(report, chain):
    page = report("run", chain, "--replicates", 50, "--seed", 2**63 + 1)
    hc, gs = page.result["learners"]
    assert re.search("<h1>The structure is", page.source)
    stability, trust, doubt, arrows, learners = page.texts(".finding p")
    assert f"hc finds {hc['mean_edges']:.1f} edges" in stability
    assert f"differ in {hc['variability']['mean_distance']:.1f} edges" in stability
    strong = [
        {frozenset((e["from"], e["to"])) for e in learner["edges"] if e["strength"] >= 0.9}
        for learner in (hc, gs)
    ]
    assert trust.startswith(f"{len(strong[0] & strong[1]) or 'No'} edge")
    assert f"hc has {len(strong[0])} and gs has {len(strong[1])}" in trust
    assert doubt.startswith(f"{sum(0.1 < e['strength'] < 0.9 for e in hc['edges'])} edges")
    assert "which way" in arrows and "unseen rows" in learners
    assert page.texts("#command") == [page.result["environment"]["command"]]
    assert str(2**63 + 1) in page.texts("#data dd")
    assert len(page.texts("#variability .chart")) == 5


def test_draws_the_verdicts(report, tmp_path):
    page = report(
        "analyze", write_chain(tmp_path / "chain.csv", [*HOSTILE_NAMES, *"abcdef"], flips=0.33)
    )
    verdicts = [edge["verdict"] for edge in page.result["learners"][0]["network"]]
    firm = verdicts.count("firm")
    assert 0 < firm < len(verdicts)
    assert page.texts("h1")[0].startswith(f"{firm} of the network")
    assert page.column("#verdict-table", 3) == verdicts
    assert len(page.texts("#graph .link")) == len(verdicts)
    assert len(page.texts("#graph .link.dashed")) == verdicts.count("likely")
    page.find("#network .choices button:last-child").click()
    assert len(page.texts("#graph .link")) == firm
    assert page.browser.execute_script("return window.hacked") is None


# Whether any point of an edge lies in the box of a variable that is not one of its ends.
PASSES_BEHIND = """
const boxes = [...document.querySelectorAll('#graph .node rect')].map((e) => e.getBBox());
return [...document.querySelectorAll('#graph .link path:not(.grip)')].filter((path) => {
  const length = path.getTotalLength();
  const points = Array.from({length: 200}, (_, i) => path.getPointAtLength(length * i / 199));
  return boxes.some((b) => points.some(({x, y}) =>
    x > b.x + 3 && x < b.x + b.width - 3 && y > b.y + 3 && y < b.y + b.height - 3));
}).length
"""


@pytest.mark.parametrize("has_graphviz", [True, False])
def test_a_large_network_opens_on_its_better_edges(dagboot, report, write, tmp_path, has_graphviz):
    rows = dagboot("sample", "random:nodes=60,gaussian", "--rows", 60).stdout
    env = {} if has_graphviz else {"PATH": str(tmp_path)}
    page = report("analyze", write("data.csv", rows), "--replicates", 20, "--chance", 5, env=env)
    network = page.result["learners"][0]["network"]
    for verdicts in (["firm", "likely"], ["firm"]):
        shown = [edge for edge in network if edge["verdict"] in verdicts]
        assert 0 < len(page.texts("#graph .link")) == len(shown) < len(network)
        ends = {edge[end] for edge in shown for end in ("from", "to")}
        assert set(page.texts("#graph .node title")) == ends
        assert page.browser.execute_script(PASSES_BEHIND) == 0
        page.find("#network .choices button:last-child").click()
    page.press("#network", "all")
    assert len(page.texts("#graph .node")) == 60
    assert page.browser.execute_script(PASSES_BEHIND) == 0


def test_one_table_has_all_edges_with_long_names_on_hover(report, tmp_path):
    names = [f'How often do you go "out" for {kind} with friends at home?' for kind in "abcdefgh"]
    page = report("analyze", write_chain(tmp_path / "chain.csv", names, flips=0.33))
    learner = page.result["learners"][0]
    assert not page.texts("#edge-table")
    for place in ("#verdict-table", ".finding .edge"):
        assert page.find(f"{place} bdi").get_dom_attribute("title") in names
    page.browser.execute_script("document.querySelector('#edge-choice').click()")
    pairs = {frozenset((e["from"], e["to"])) for e in learner["edges"] + learner["network"]}
    assert f"{len(pairs)} edges" in page.texts("#network .status")
    assert "not in the network" in page.column("#verdict-table", 3)


def test_opens_with_the_checks(report, write):
    rows = "".join(f"{x},{2 * x},{x % 7 / 3}\n" for x in (n * 37 % 101 / 4 for n in range(100)))
    page = report("run", write("twins.csv", "<i>a</i>,b,c\n" + rows), "--replicates", 5)
    assert page.texts(".check") == [check["message"] for check in page.result["checks"]]
    assert "'<i>a</i>' and 'b'" in " ".join(page.texts(".check"))


def test_the_slider_shows_the_edges_above_it(report, chain):
    page = report("run", chain, "--replicates", 50)
    hc, gs = page.result["learners"]
    assert len(page.texts("#graph .link")) == len(hc["consensus"])
    page.find("#threshold").send_keys(Keys.HOME)
    assert len(page.texts("#graph .link")) == len(hc["edges"]) > len(hc["consensus"])
    assert page.browser.execute_script(PASSES_BEHIND) == 0
    page.find("#threshold").send_keys(*[Keys.RIGHT] * 20)
    assert len(page.texts("#graph .link")) == sum(e["strength"] > 0.2 for e in hc["edges"])
    page.press("nav", "gs")
    assert len(page.texts("#graph .link")) == sum(e["strength"] > 0.2 for e in gs["edges"])


def test_a_variable_can_be_found_and_the_network_zoomed(report, chain):
    page = report("run", chain, "--replicates", 20)
    page.find("#find-variable").send_keys("V15")
    assert page.texts("#graph .picked text") == ["v15"]
    consensus = [{e["from"], e["to"]} for e in page.result["learners"][0]["consensus"]]
    near = set().union(*(ends for ends in consensus if "v15" in ends))
    assert set(page.texts("#graph .node:not(.faded) text")) == near
    whole = page.find("#graph").get_dom_attribute("viewBox")
    page.press("#network", "+")
    assert page.find("#graph").get_dom_attribute("viewBox") != whole
    page.press("#network", "Fit")
    assert page.find("#graph").get_dom_attribute("viewBox") == whole


def test_the_edge_table_sorts_and_searches(report, chain):
    page = report("run", chain, "--replicates", 50)
    edges = page.result["learners"][0]["edges"]
    strengths = [f"{edge['strength']:.0%}" for edge in edges]
    assert page.column("#edge-table", 3) == strengths[:15]
    page.press("#edge-table", "Strength")
    assert page.column("#edge-table", 3) == strengths[::-1][:15]
    page.press("#edges", "Show more")
    page.press("#edge-table", "From")
    assert page.column("#edge-table", 1) == sorted(edge["from"] for edge in edges)[:60]
    page.find("#edge-search").send_keys("v12")
    assert len(page.column("#edge-table", 1)) == sum("v12" in (e["from"], e["to"]) for e in edges)


def test_a_difference_turns_with_the_chosen_learner(report, chain, write):
    truth = write("truth.csv", "from,to\nv10,v11\nv11,v12\n")
    page = report("run", chain, "--replicates", 20, "--truth", truth)
    difference = page.result["comparisons"][0]["edge_count"]["mean"]
    for learner, expected in (("hc", difference), ("gs", -difference)):
        page.press("nav", learner)
        (cell,) = page.column("#comparison-table", 2)
        assert float(cell.split()[0].replace("\N{MINUS SIGN}", "-")) == pytest.approx(
            expected, abs=0.051
        )
    f1 = page.result["learners"][0]["accuracy"]["skeleton_f1"]
    assert page.column("#accuracy-table", 4)[0].startswith(f"{f1:.2f}")


def test_hostile_names_stay_text(report, tmp_path):
    data = write_chain(tmp_path / "<b>.csv", HOSTILE_NAMES, flips=0.15)
    page = report("run", data, "--replicates", 20)
    assert sorted(page.texts("#graph .node title")) == sorted(HOSTILE_NAMES)
    assert page.column("#variable-table", 1) == HOSTILE_NAMES
    assert "<!--<script>" in page.find("header").text
    assert page.browser.title.startswith("<b>.csv")
    assert len(page.texts("script")) == 3
    assert not page.texts("img")
    assert page.browser.execute_script("return window.hacked") is None


def test_without_graphviz_the_network_is_still_drawn(dagboot, report, write, tmp_path):
    data = write("data.csv", dagboot("sample", "random:nodes=60,gaussian", "--rows", 300).stdout)
    page = report("run", data, "--replicates", 20, env={"PATH": str(tmp_path)})
    assert len(page.texts("#graph .link")) == len(page.result["learners"][0]["consensus"])
    script = "return [...document.querySelectorAll('#graph .node rect')].map((e) => e.getBBox())"
    boxes = page.browser.execute_script(script)
    assert len(boxes) == 60
    for one, other in itertools.combinations(boxes, 2):
        assert any(
            one[start] + one[size] < other[start] or other[start] + other[size] < one[start]
            for start, size in (("x", "width"), ("y", "height"))
        )


@pytest.mark.parametrize(
    ("variables", "flips", "options", "headline"),
    [
        (4, 0.3, ["--replicates", 1], "One replicate"),
        (4, 0.3, ["--replicates", 2, "--draws", 0], "The structure is"),
        (2, 0.1, ["--learner", "hc", "--replicates", 20], "the same in every replicate"),
        (2, 0.5, ["--learner", "gs:alpha=1e-12", "--replicates", 20], "is empty"),
        (5, 0.3, ["--bootstrap", "parametric", "--replicates", 20], "The structure is"),
    ],
)
def test_corner_cases(report, tmp_path, variables, flips, options, headline):
    data = write_chain(tmp_path / "data.csv", list("abcde"[:variables]), flips=flips)
    page = report("run", data, *options)
    assert headline in page.find("h1").text
    assert len(page.texts("#graph .node")) == variables
    assert page.texts("#command")


def test_a_large_network_makes_a_small_page(report, tmp_path):
    data = write_chain(tmp_path / "data.csv", [f"v{i}" for i in range(441)], rows=100, flips=0.1)
    page = report("run", data, "--learner", "hc", "--replicates", 5)
    assert len(page.texts("#graph .node")) == 441
    assert len(page.texts("#graph .link")) == len(page.result["learners"][0]["consensus"])
    assert len(page.source) < 500_000


def test_only_the_environment_differs_between_runs(dagboot, chain, tmp_path):
    pages = []
    for threads in (1, 2):
        folder = tmp_path / str(threads)
        dagboot("run", chain, "--replicates", 20, "--threads", threads, "--out", folder)
        page = (folder / "report.html").read_text(encoding="utf-8")
        pages.append(re.sub('<script id="environment".*', "", page))
    assert pages[0] == pages[1]


def test_a_benchmark_plots_each_network_against_the_sample_size(report):
    networks = ("random:nodes=8,degree=2", "random:nodes=6,degree=2,gaussian")
    page = report("benchmark", *networks, "--rows", "50,500", "--repeats", 3, "--replicates", 5)
    ranking = page.result["ranking"]
    assert page.column("#ranking", 1) == [standing["learner"] for standing in ranking]
    assert f"F1 of {ranking[0]['skeleton_f1']['mean']:.2f}" in page.find("header").text
    assert len(page.texts("#trends .chart")) == 2 * 4
    assert len(page.texts("#trends circle")) == 2 * 4 * 2 * 2
    page.press("#entries", "Rows")
    assert page.column("#entries", 2) == ["500"] * 4 + ["50"] * 4
    assert page.texts("#command") == [page.result["environment"]["command"]]


def test_the_smallest_benchmark(report):
    sizes = ("--rows", 50, "--repeats", 1, "--replicates", 1)
    page = report("benchmark", "random:nodes=4,degree=1", "--learner", "hc", *sizes)
    assert page.find("h1").text.startswith("hc recovers")
    assert len(page.texts("#trends circle")) == 3
