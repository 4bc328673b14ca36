"""The command query, and the option --settle, which both count over the replicates."""

import shutil

import pytest
from folders import logged_replicates, saved_result


@pytest.fixture(scope="module")
def saved(dagboot, example, tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    dagboot("run", example, "--replicates", 40, "--draws", 0, "--out", folder)
    return folder


def test_the_shares_agree_with_the_run_and_with_each_other(dagboot, saved):
    there, back = (
        dagboot.json("query", saved, "--from", a, "--to", b)["results"]
        for a, b in [("Age", "Diabetes"), ("Diabetes", "Age")]
    )
    for learner, one, other in zip(saved_result(saved)["learners"], there, back, strict=True):
        (edge,) = (e for e in learner["edges"] if {e["from"], e["to"]} == {"Age", "Diabetes"})
        assert (one["spec"], one["adjacent"]) == (learner["spec"], edge["strength"])
        assert (one["reverse_path"], one["connected"]) == (
            other["directed_path"],
            other["connected"],
        )
        assert sum(path["share"] for path in one["paths"]) == pytest.approx(one["directed_path"])
    text = dagboot("query", saved, "--from", "Smoker", "--to", "Breathless").stdout
    assert "Smoker -> HeartDisease -> Breathless" in text


def test_it_reads_a_run_of_release_1(dagboot, root):
    folder = root / "tests/release/recorded/runs/mixed"
    edge = saved_result(folder)["learners"][0]["edges"][0]
    found = dagboot.json("query", folder, "--from", edge["from"], "--to", edge["to"])["results"][0]
    assert found["adjacent"] == edge["strength"]


def test_a_bad_question_is_refused(dagboot, saved, tmp_path):
    assert "'Smoker'" in dagboot.refuses("query", saved, "--from", "Smokr", "--to", "Age")
    assert "two different" in dagboot.refuses("query", saved, "--from", "Age", "--to", "Age")
    assert "--to is missing" in dagboot.refuses("query", saved, "--from", "Age")
    assert "no saved run" in dagboot.refuses("query", tmp_path, "--from", "a", "--to", "b")


def margin(result):
    edges = [edge for learner in result["learners"] for edge in learner["edges"]]
    return max(max(e["upper"] - e["strength"], e["strength"] - e["lower"]) for e in edges)


def test_settling_ends_at_the_first_count_that_is_enough(dagboot, example, tmp_path):
    command = ("run", example, "--draws", 0, "--replicates")
    settled = dagboot.result(*command, 1000, "--settle", 0.08, "--out", tmp_path, "--threads", 2)
    count = settled["settings"]["replicates"]
    assert count % 50 == 0 and logged_replicates(tmp_path) == list(range(1, count + 1))
    assert margin(settled) <= 0.08 < margin(dagboot.result(*command, count - 50))
    assert settled["learners"] == dagboot.result(*command, count, "--threads", 1)["learners"]
    again = dagboot(*command, 1000, "--settle", 0.08, "--out", tmp_path)
    assert "leaves 0 to do" in again.stderr and "settled" in again.stdout


def test_shards_and_a_resumed_run_settle_at_the_same_count(dagboot, example, tmp_path):
    command = (
        "run",
        example,
        "--learner",
        "hc",
        "--chance",
        3,
        "--replicates",
        300,
        "--settle",
        0.1,
    )
    expected = dagboot.result(*command, "--out", tmp_path / "whole")
    assert expected["settings"]["replicates"] < 300
    for index in 1, 2:
        dagboot(*command, "--shard", f"{index}/2", "--out", tmp_path / str(index))
    assert (
        dagboot.result("merge", tmp_path / "1", tmp_path / "2", "--out", tmp_path / "all")
        == expected
    )
    log = shutil.copytree(tmp_path / "whole", tmp_path / "cut") / "replicates.log"
    log.write_bytes(b"".join(log.read_bytes().splitlines(keepends=True)[:30]))
    assert dagboot.result(*command, "--out", log.parent) == expected


def test_a_run_that_cannot_settle_says_so(dagboot, example):
    result = dagboot.json("run", example, "--learner", "hc", "--replicates", 60, "--settle", 0.02)
    assert result["settings"]["replicates"] == 60
    assert "have not settled" in result["learners"][0]["warnings"][0]
    assert "above" in dagboot.refuses("run", example, "--settle", 0)
