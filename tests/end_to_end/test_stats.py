"""The command `stats`, on matrices and on saved runs."""

import csv
import json

import numpy as np
import pandas as pd
import pytest


@pytest.fixture(scope="module")
def folder(dagboot, example, tmp_path_factory):
    path = tmp_path_factory.mktemp("run")
    dagboot("run", example, "--replicates", 40, "--seed", 5, "--draws", 50, "--out", path)
    return path


def learners_of(folder):
    return json.loads((folder / "result.json").read_text())["learners"]


def test_a_matrix_and_its_covariance_agree(dagboot, write):
    indicators = write("indicators.csv", "a,b\n1,1\n1,0\n1,1\n0,0\n")
    (from_rows,) = dagboot.json("stats", "--indicators", indicators)["results"]
    assert from_rows["joint_probability"] == 0.5
    assert from_rows["variability"]["total"]["value"] == 3 / 16 + 1 / 4
    assert from_rows["variability"]["reduced"]["edge_names"] == ["b", "a"]

    covariance = write("covariance.csv", "0.1875,0.125\n0.125,0.25\n")
    (from_moments,) = dagboot.json("stats", "--covariance", covariance, "--replicates", 4)[
        "results"
    ]
    assert from_moments["joint_probability"] is None
    for measure in ["total", "generalized", "frobenius"]:
        expected = from_rows["variability"][measure]["value"]
        assert from_moments["variability"][measure]["value"] == pytest.approx(expected)
    assert "together is 0.5" in " ".join(
        dagboot("stats", "--indicators", indicators).stdout.split()
    )


def test_bad_matrices_and_sources_are_refused(dagboot, write, folder):
    too_wide = write("covariance.csv", "0.5,0\n0,0.1\n")
    dagboot.refuses("stats", "--covariance", too_wide, "--replicates", 10)
    assert "--replicates" in dagboot.refuses("stats", "--covariance", too_wide)
    assert "exactly one" in dagboot.refuses("stats")
    assert "exactly one" in dagboot.refuses("stats", folder, "--indicators", too_wide)
    assert "no saved run" in dagboot.refuses("stats", too_wide.parent)
    assert "did you mean" in dagboot.refuses("stats", folder, "--node", "nobody")
    assert "--learner" in dagboot.refuses("stats", folder, "--export-indicators", too_wide)
    log = folder / "replicates.log"
    assert "log" in dagboot.refuses("stats", folder, "--learner", "hc", "--export-indicators", log)


def test_a_folder_gives_the_variability_of_its_run(dagboot, folder):
    results = dagboot.json("stats", folder)["results"]
    assert [(r["spec"], r["variability"]) for r in results] == [
        (learner["spec"], learner["variability"]) for learner in learners_of(folder)
    ]


def test_a_subset_agrees_with_the_exported_matrices(dagboot, folder, tmp_path):
    doubtful = sorted(learners_of(folder)[0]["edges"], key=lambda e: abs(e["strength"] - 0.6))[:3]
    rows = [(edge["from"], edge["to"]) for edge in doubtful]
    with (tmp_path / "edges.csv").open("w", newline="") as file:
        csv.writer(file).writerows([("from", "to"), *rows, rows[0][::-1]])
    (result,) = dagboot.json(
        *("stats", folder, "--learner", "hc", "--edges", tmp_path / "edges.csv"),
        *("--export-indicators", tmp_path / "x.csv", "--export-covariance", tmp_path / "s.csv"),
    )["results"]

    indicators = pd.read_csv(tmp_path / "x.csv")
    assert indicators.mean().to_dict() == pytest.approx(
        {" -- ".join(sorted((e["from"], e["to"]))): e["strength"] for e in doubtful}
    )
    assert result["joint_probability"] == indicators.all(axis=1).mean()
    covariance = np.loadtxt(tmp_path / "s.csv", delimiter=",")
    assert covariance == pytest.approx(indicators.cov(ddof=0).to_numpy())
    again = dagboot.json("stats", "--indicators", tmp_path / "x.csv", "--seed", 5, "--draws", 50)
    assert again["results"][0]["variability"] == result["variability"]


def test_a_node_has_an_edge_to_every_other(dagboot, folder):
    edges = learners_of(folder)[0]["edges"]
    node = edges[-1]["from"]
    strengths = [e["strength"] for e in edges if node in (e["from"], e["to"])]
    variability = dagboot.json("stats", folder, "--node", node)["results"][0]["variability"]
    variables = json.loads((folder / "result.json").read_text())["data"]["variables"]
    assert variability["edges"] == len(variables) - 1
    assert variability["total"]["value"] == pytest.approx(sum(p * (1 - p) for p in strengths))


def test_fixed_edges_count_in_the_joint_probability_only(dagboot, write, tmp_path):
    data = write("data.csv", "a,b,c\n" + "x,x,x\ny,y,x\nx,x,y\ny,y,y\n" * 10)
    required = write("required.csv", "from,to\na,c\n")
    forbidden = write("forbidden.csv", "from,to\nb,c\nc,b\n")
    dagboot("run", data, "--require", required, "--forbid", forbidden, "--out", tmp_path / "run")
    for option, value, probability, edges in [
        ("--node", "a", 1, 1),
        ("--node", "b", 0, 1),
        ("--edges", required, 1, 0),
    ]:
        result = dagboot.json("stats", tmp_path / "run", option, value)["results"][0]
        assert (result["joint_probability"], result["variability"]["edges"]) == (probability, edges)
