"""Work that is exponential by nature is bounded by a count, and a long run says so."""

import subprocess

import numpy as np
import pandas as pd


def test_a_search_that_gives_up_says_so_and_can_be_lifted(dagboot, tmp_path):
    random = np.random.default_rng(1)
    frame = pd.DataFrame(random.normal(size=(400, 15)) @ random.normal(size=(15, 15)))
    frame = frame.add_prefix("x").assign(kind=random.choice([*"pq"], 400))
    frame.to_csv(tmp_path / "dense.csv", index=False)
    command = ("learn", tmp_path / "dense.csv", "--learner")

    bounded = dagboot.json(*command, "gs")
    whole = dagboot.json(*command, "gs:max-subsets=100000")
    assert bounded["searches_given_up"] > whole["searches_given_up"] == 0
    assert "max-subsets" in bounded["notices"][-1]
    assert bounded["evaluations"] < whole["evaluations"]
    kept, right = ({frozenset(arc.values()) for arc in r["arcs"]} for r in (bounded, whole))
    assert right <= kept and len(kept) <= len(right) + 2

    run = ("run", tmp_path / "dense.csv", "--replicates", 4, "--draws", 0)
    hc, gs = dagboot.json(*run, "--out", tmp_path / "out")["learners"]
    assert hc["searches_given_up"] is None and "gave up" in gs["warnings"][0]
    assert dagboot.json("merge", tmp_path / "out", "--out", tmp_path / "again")["learners"] == [
        hc,
        gs,
    ]


def test_a_long_run_says_so_before_its_first_replicate_ends(dagboot, example):
    command = dagboot.command("run", example, "--learner", "exec:sleep 60", "--threads", 1)
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            notice = next(line for line in process.stderr if "will take" in line)
        finally:
            process.terminate()
    assert "only 0 of" in notice and "fewer --replicates" in notice
