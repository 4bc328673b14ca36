"""The main job on the project's own example."""

import csv
import itertools
import math
import re

import networkx as nx
import pytest

QUICK = ("--replicates", 20, "--draws", 0)
KINDS = ["nonparametric", "parametric", "subsample"]
LEARNERS = ["hc", "tabu", "gs", "pc-stable", "iamb", "inter-iamb", "mmhc", "ges", "boss"]


def pair(edge):
    return frozenset((edge["from"], edge["to"]))


def rewrite(source, target, change):
    """Copies a CSV file with `change` applied to the list of its rows."""
    with source.open(newline="") as file:
        rows = list(csv.reader(file))
    with target.open("w", newline="") as file:
        csv.writer(file).writerows(change(rows))
    return target


def test_the_result_has_the_documented_shape(dagboot, example):
    result = dagboot.json("run", example, "--replicates", 30)
    assert list(result) == [
        "format",
        "data",
        "settings",
        "environment",
        "checks",
        "learners",
        "comparisons",
        "suggested_options",
    ]
    assert [learner["spec"] for learner in result["learners"]] == ["hc", "gs"]
    for learner in result["learners"]:
        edges = learner["edges"]
        assert edges == sorted(edges, key=lambda e: (-e["strength"], e["from"], e["to"]))
        assert len({pair(edge) for edge in edges}) == len(edges)
        assert all(e["lower"] <= e["strength"] <= e["upper"] for e in edges)
        assert all(e["direction"] >= 0.5 for e in edges)
        assert learner["mean_edges"] == pytest.approx(sum(e["strength"] for e in edges))
        assert [pair(e) for e in learner["consensus"]] == [
            pair(e) for e in edges if e["strength"] > 0.5
        ]
        arcs = [(e["from"], e["to"]) for e in learner["consensus"] if e["directed"]]
        assert nx.is_directed_acyclic_graph(nx.DiGraph(arcs))

        variability = learner["variability"]
        total = sum(e["strength"] * (1 - e["strength"]) for e in edges)
        assert variability["edges"] == math.comb(len(result["data"]["variables"]), 2)
        assert variability["total"]["value"] == pytest.approx(total)
        assert variability["mean_distance"] == pytest.approx(2 * total * 30 / 29)
        assert variability["total"]["tests"]["monte_carlo"]["draws"] == 1000
        assert len(variability["reduced"]["edge_names"]) == variability["reduced"]["edges"]


@pytest.mark.parametrize("kind", KINDS)
def test_threads_kernels_and_column_order_do_not_matter(dagboot, example, tmp_path, kind):
    options = ("--bootstrap", kind, "--replicates", 20, "--draws", 50)
    expected = dagboot.result("run", example, *options, "--threads", 1)
    assert dagboot.result("run", example, *options, "--threads", 3) == expected
    assert dagboot.result("run", example, *options, env={"DAGBOOT_SIMD": "portable"}) == expected
    mirrored = rewrite(example, tmp_path / "mirrored.csv", lambda rows: [r[::-1] for r in rows])
    assert dagboot.result("run", mirrored, *options)["learners"] == expected["learners"]
    assert dagboot.result("run", example, *options, "--seed", 2)["learners"] != expected["learners"]


def test_a_whole_subsample_in_file_order_is_what_learn_finds(dagboot, example):
    learned = dagboot.json("learn", example)
    options = ("--bootstrap", "subsample", "--sample-size", learned["data"]["rows"])
    result = dagboot.json("run", example, *options, "--order", "file", "--learner", "hc", *QUICK)
    (learner,) = result["learners"]
    assert {pair(e) for e in learner["edges"]} == {pair(arc) for arc in learned["arcs"]}
    assert learner["variability"]["mean_distance"] == 0


def test_a_learner_does_not_differ_from_itself(dagboot, example):
    result = dagboot.json("run", example, "--learner", "hc", "--learner", "hc", *QUICK)
    (comparison,) = result["comparisons"]
    assert (comparison["first"], comparison["second"], comparison["paired"]) == (
        "hc",
        "hc #2",
        True,
    )
    for key in ["edge_count", "distance", "held_out_log_likelihood", "evaluations"]:
        assert comparison[key] == {"mean": 0, "lower": 0, "upper": 0}
    assert comparison["disagreements"] == []


def test_differences_are_first_minus_second(dagboot, example):
    result = dagboot.json("run", example, *QUICK)
    first, second = result["learners"]
    for key in ["edge_count", "distance", "held_out_log_likelihood", "evaluations"]:
        difference = result["comparisons"][0][key]
        assert difference["mean"] == pytest.approx(first[key]["mean"] - second[key]["mean"])
        assert difference["lower"] < difference["mean"] < difference["upper"]


def test_a_parametric_run_is_paired_only_with_a_model(dagboot, example):
    assert "Not paired" in dagboot("run", example, "--bootstrap", "parametric", *QUICK).stdout
    assert dagboot.json("run", example, "--model", "hc", *QUICK)["comparisons"][0]["paired"]


def test_constraints_hold_for_every_learner(dagboot, shared, write):
    learners = itertools.chain.from_iterable(("--learner", spec) for spec in LEARNERS)
    options = (
        *("--require", write("require.csv", "from,to\nX,A\n")),
        *("--forbid", write("forbid.csv", "from,to\nS,B\nB,S\n")),
        *("--tiers", write("tiers.csv", "D\nE,B\n")),
    )
    result = dagboot.json("run", shared / "data/asia-5000.csv", *learners, *options, *QUICK)
    for learner in result["learners"]:
        edges = {(e["from"], e["to"]): e for e in learner["edges"]}
        assert (edges["X", "A"]["strength"], edges["X", "A"]["direction"]) == (1, 1)
        assert edges["D", "B"]["direction"] == 1
        assert not {("S", "B"), ("B", "S"), ("E", "D")} & edges.keys()
        assert {"from": "X", "to": "A", "directed": True} in learner["consensus"]
        assert {"from": "D", "to": "B", "directed": True} in learner["consensus"]
        assert learner["variability"]["edges"] == 28 - 2


def test_a_subject_counts_once_however_often_its_row_is_repeated(dagboot, shared, tmp_path):
    def repeat(rows):
        body = [[f"s{n}", *row] for n, row in enumerate(rows[1::10]) for _ in range(30)]
        return [["subject", *rows[0]], *body]

    data = rewrite(shared / "data/coronary.csv", tmp_path / "repeated.csv", repeat)
    once = rewrite(
        shared / "data/coronary.csv", tmp_path / "once.csv", lambda rows: [rows[0], *rows[1::10]]
    )
    options = ("--learner", "hc", "--replicates", 50, "--bootstrap", "halves")
    by_row = dagboot.json("run", data, "--drop", "subject", *options)
    by_subject = dagboot.json("run", data, "--cluster", "subject", *options)
    assert by_subject["settings"]["sample_size"] == 92
    truth = dagboot.json("run", once, *options)["learners"][0]["mean_edges"]
    # The larger of two design effects is taken, which leans towards fewer edges.
    assert truth / 2 < by_subject["learners"][0]["mean_edges"] <= truth
    assert by_row["learners"][0]["mean_edges"] > 2 * truth


def test_a_variable_that_is_constant_in_a_resample_stays_unconnected(dagboot, write):
    rows = ["a,b,rare", "x,x,yes"] + ["x,x,no", "y,y,no"] * 20
    for learner in dagboot.json("run", write("rare.csv", "\n".join(rows)))["learners"]:
        assert [pair(edge) for edge in learner["consensus"]] == [{"a", "b"}]


@pytest.mark.parametrize("replicates", [1, 2, 3])
def test_very_few_replicates_give_no_nan(dagboot, example, replicates):
    assert dagboot.json("run", example, "--replicates", replicates)["comparisons"]
    summary = dagboot("run", example, "--replicates", replicates).stdout
    assert not re.search(r"\b(nan|inf)\b", summary)


def test_the_summary_fits_one_screen(dagboot, example):
    lines = dagboot("run", example).stdout.splitlines()
    assert len(lines) <= 40
    assert max(map(len, lines)) <= 80
    assert any("most doubtful" in line for line in lines)


def test_names_cannot_steer_the_terminal(dagboot, write):
    data = write("names.csv", "\x1b[2Jwipe,b\n" + "x,x\ny,y\n" * 20)
    for command in ["run", "learn"]:
        done = dagboot(command, data)
        assert "\x1b" not in done.stdout + done.stderr
        assert "\\x1b[2Jwipe" in done.stdout
