"""Whole runs on the public data sets, against answers from outside the project."""

import csv
import math

import numpy as np
import pandas as pd
import pytest


def read_rows(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def by_pair(edges):
    """Strength and direction of each pair, the direction from the first name to the second."""
    found = {}
    for edge in edges:
        direction = float(edge["direction"])
        if edge["from"] > edge["to"]:
            direction = 1 - direction
        found[tuple(sorted((edge["from"], edge["to"])))] = float(edge["strength"]), direction
    return found


def assert_same_share(ours, our_count, theirs, their_count, label):
    """Within 4.5 standard errors, and three counts for shares near 0 or 1."""
    pooled = (ours * our_count + theirs * their_count) / (our_count + their_count)
    error = math.sqrt(pooled * (1 - pooled) * (1 / our_count + 1 / their_count))
    assert abs(ours - theirs) <= 4.5 * error + 3 / min(our_count, their_count), label


@pytest.mark.parametrize(
    "name", ["alarm-5000.hc", "asia-5000.hc", "coronary.gs", "coronary.hc", "marks.gs"]
)
def test_strengths_agree_within_sampling_error(dagboot, shared, name):
    data, spec = name.split(".")
    rows = read_rows(shared / f"reference/strengths/{name}.csv")
    count = int(rows[0]["replicates"])
    options = ("--learner", spec, "--replicates", count, "--draws", 0)
    ours = by_pair(
        dagboot.json("run", shared / f"data/{data}.csv", *options)["learners"][0]["edges"]
    )
    theirs = by_pair(rows)
    for pair in ours.keys() | theirs.keys():
        strength, direction = ours.get(pair, (0, 0))
        their_strength, their_direction = theirs.get(pair, (0, 0))
        assert_same_share(strength, count, their_strength, count, pair)
        # Constraint-based learners differ in how they settle conflicting v-structures.
        if spec == "hc" and min(strength, their_strength) > 0.2:
            counts = strength * count, their_strength * count
            assert_same_share(direction, counts[0], their_direction, counts[1], pair)


def fit_per_row(data, arcs):
    """The maximum log-likelihood of a graph: tables, and a regression in each stratum."""
    total = 0
    for child in data:
        parents = [arc["from"] for arc in arcs if arc["to"] == child]
        numbers = [name for name in parents if data[name].dtype == float]
        levels = [name for name in parents if name not in numbers]
        for _, rows in data.groupby(levels) if levels else [(None, data)]:
            if data[child].dtype == float:
                design = rows[numbers].assign(one=1.0)
                left = rows[child] - design @ np.linalg.lstsq(design, rows[child])[0]
                total -= len(rows) * (np.log(2 * np.pi * np.mean(left**2)) + 1) / 2
            else:
                counts = rows[child].value_counts()
                total += (counts * np.log(counts / len(rows))).sum()
    return total / len(data)


@pytest.mark.parametrize("kind", ["nonparametric", "parametric"])
@pytest.mark.parametrize(
    ("data", "wrong_edges", "fit_tolerance"),
    [
        ("coronary", 2, 0.06),
        ("gaussian-test", 1, 0.04),
        ("alarm-5000", 6, 0.3),
        ("mixed-test", 0, 0.04),
    ],
)
def test_the_consensus_is_close_to_the_network_of_the_whole_data(
    dagboot, shared, data, wrong_edges, fit_tolerance, kind
):
    path, truth = shared / f"data/{data}.csv", shared / f"reference/structures/{data}.hc.csv"
    options = ("--bootstrap", kind, "--replicates", 40, "--draws", 0, "--truth", truth)
    hc, gs = dagboot.json("run", path, *options)["learners"]
    assert hc["accuracy"]["hamming"] <= wrong_edges
    # A held-out fit pays for each parameter, so it lies a little below the fit to all rows.
    fit = fit_per_row(pd.read_csv(path, keep_default_na=False), read_rows(truth))
    assert hc["held_out_log_likelihood"]["mean"] == pytest.approx(fit, abs=fit_tolerance)
    for learner in hc, gs:
        variance = sum(edge["strength"] * (1 - edge["strength"]) for edge in learner["edges"])
        test = learner["variability"]["total"]["tests"]["calibrated"]
        pairs = learner["variability"]["edges"]
        assert test["statistic"] == pytest.approx(40 * (pairs - 4 * variance))
        assert test["log10_p"] < -60


def test_a_truth_is_a_network_or_its_arcs(dagboot, shared, write):
    command = ("run", shared / "data/child-2000.csv", "--replicates", 20, "--draws", 0)
    from_network = dagboot.result(*command, "--truth", shared / "networks/child.bif")
    arcs = {(arc["from"], arc["to"]) for arc in from_network["settings"]["truth"]}
    assert len(arcs) == 25
    listed = write("arcs.csv", "from,to\n" + "".join(f"{a},{b}\n" for a, b in arcs))
    assert dagboot.result(*command, "--truth", listed) == from_network

    learner = from_network["learners"][0]
    found, true = by_pair(learner["edges"]), {tuple(sorted(arc)) for arc in arcs}
    consensus = {pair for pair, (strength, _) in found.items() if strength > 0.5}
    assert learner["accuracy"]["hamming"] == len(consensus ^ true)
    assert learner["accuracy"]["skeleton_recall"] == len(consensus & true) / 25
    mean_recall = sum(found.get(pair, (0, 0))[0] for pair in true) / 25
    assert learner["accuracy"]["replicates"]["skeleton_recall"] == pytest.approx(mean_recall)


def test_a_model_file_gives_all_learners_its_samples(dagboot, shared):
    network = shared / "networks/child.bif"
    options = ("--model", network, "--truth", network, "--sample-size", 10000, "--replicates", 10)
    result = dagboot.json("run", shared / "data/child-2000.csv", *options)
    assert result["comparisons"][0]["paired"]
    assert result["learners"][0]["accuracy"]["skeleton_f1"] > 0.9


def test_learn_gives_the_reference_arcs(dagboot, shared):
    arcs = dagboot.json("learn", shared / "data/alarm-5000.csv")["arcs"]
    expected = read_rows(shared / "reference/structures/alarm-5000.hc.csv")
    assert sorted(tuple(a.values()) for a in arcs) == sorted(tuple(a.values()) for a in expected)
