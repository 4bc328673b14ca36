"""The exported files, read by pandas, NetworkX and Graphviz."""

import csv
import itertools
import json
import random
import subprocess
from collections import Counter
from xml.etree import ElementTree

import networkx as nx
import pandas as pd
import pytest
from folders import log_records, saved_result

NAMES = ["=1+1", "<b>", 'a"b', "x,y", "end\\", "\\N &amp;", "@sum", "-x", "%n", "größe 量", "node"]


def restored(cell):
    """Without the apostrophe that keeps a spreadsheet from running a name."""
    assert cell[0] not in "=+-@"
    return cell.removeprefix("'")


@pytest.fixture(scope="module")
def folder(dagboot, tmp_path_factory):
    path = tmp_path_factory.mktemp("exports")
    chance = random.Random(1)
    with (path / "data.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(NAMES)
        for _ in range(200):
            flips = [chance.random() < (0.2 if n else 0.5) for n in range(len(NAMES))]
            writer.writerow(["no", "yes"][total % 2] for total in itertools.accumulate(flips))
    options = ("--learner", "hc:score=bde", "--replicates", 20, "--out", path / "out")
    dagboot("run", path / "data.csv", *options)
    return path / "out"


@pytest.fixture(scope="module")
def learner(folder):
    (learner,) = saved_result(folder)["learners"]
    assert {edge[end] for edge in learner["consensus"] for end in ("from", "to")} == set(NAMES)
    return learner


def test_the_edge_table(folder, learner):
    converters = {"from": restored, "to": restored}
    table = pd.read_csv(folder / "edges.csv", converters=converters)
    expected = [{"learner": "hc:score=bde"} | edge for edge in learner["edges"]]
    pd.testing.assert_frame_equal(table, pd.DataFrame(expected), rtol=1e-12)


def test_our_own_reader_gets_the_names_back(dagboot, folder, learner, tmp_path):
    result = dagboot.json(
        "stats", folder, "--edges", folder / "edges.csv", "--export-indicators", tmp_path / "x.csv"
    )["results"][0]["variability"]
    assert result["edges"] == len(learner["edges"])
    again = dagboot.json("stats", "--indicators", tmp_path / "x.csv")["results"][0]["variability"]
    assert again["reduced"]["edge_names"] == result["reduced"]["edge_names"]


def test_the_strength_matrix(folder, learner):
    matrix = pd.read_csv(folder / "strengths-hc-score-bde.csv", index_col=0)
    graph = nx.from_pandas_adjacency(matrix.rename(index=restored, columns=restored))
    assert matrix.equals(matrix.T)
    assert {frozenset(ends): weight for *ends, weight in graph.edges(data="weight")} == {
        frozenset((e["from"], e["to"])): e["strength"] for e in learner["edges"]
    }


def test_the_blankets_are_those_of_the_logged_graphs(folder):
    header, *replicates = log_records(folder)
    names = [variable["name"] for variable in header["variables"]]
    counts = Counter()
    for replicate in replicates:
        ends = [names[node] for node in replicate["graphs"][0]["arcs"]]
        moral = nx.moral_graph(nx.DiGraph(zip(ends[::2], ends[1::2], strict=True)))
        counts.update(list(moral.to_directed().edges()))
    converters = {"variable": restored, "member": restored}
    table = pd.read_csv(folder / "markov-blankets.csv", converters=converters)
    found = table.set_index(["variable", "member"]).confidence.to_dict()
    assert found == {pair: count / 20 for pair, count in counts.items()}


def test_graphml(folder, learner):
    graph = nx.read_graphml(folder / "consensus-hc-score-bde.graphml")
    assert set(graph) == set(NAMES)
    assert set(graph.edges(data="directed")) == {tuple(e.values()) for e in learner["consensus"]}
    strongest = learner["edges"][0]
    assert graph[strongest["from"]][strongest["to"]]["strength"] == strongest["strength"]


def test_dot(folder, learner):
    def render(kind):
        command = ["dot", f"-T{kind}", folder / "consensus-hc-score-bde.dot"]
        return subprocess.run(command, capture_output=True, check=True).stdout

    graph = json.loads(render("json"))
    shown = [
        step["text"] for node in graph["objects"] for step in node["_ldraw_"] if "text" in step
    ]
    assert shown == sorted(NAMES)
    assert {(shown[e["tail"]], shown[e["head"]], "dir" not in e) for e in graph["edges"]} == {
        tuple(edge.values()) for edge in learner["consensus"]
    }
    drawn = ElementTree.fromstring(render("svg")).iter("{http://www.w3.org/2000/svg}text")
    assert sorted(text.text for text in drawn) == sorted(NAMES)
