import json

import pandas as pd
import pytest

NETWORK = "random:nodes=8,levels=3,seed=4"
SMALL = ["benchmark", NETWORK, "--rows", "100,2000", "--repeats", 3, "--replicates", 5]


def test_the_folder_has_the_json_and_a_tidy_table(dagboot, tmp_path):
    printed = dagboot.json(*SMALL, "--out", tmp_path / "new" / "out")
    assert json.loads((tmp_path / "new/out/result.json").read_text()) == printed
    table = pd.read_csv(tmp_path / "new/out/benchmark.csv")
    assert len(table.drop_duplicates(["network", "rows", "learner", "repeat"])) == len(table) == 12
    assert (table.pop("seconds_per_replicate") > 0).all()
    pd.testing.assert_frame_equal(table, pd.DataFrame(printed["results"]))

    means = table.groupby(["rows", "learner"])["skeleton_f1"].mean()
    for entry in printed["summary"]:
        assert entry["skeleton_f1"]["mean"] == pytest.approx(means[entry["rows"], entry["learner"]])
    assert means[2000, "hc"] > means[100, "hc"]
    overall = table.groupby("learner")["skeleton_f1"].mean()
    best, second = printed["ranking"]
    assert best["learner"] == overall.idxmax()
    assert second["behind_best"]["mean"] == pytest.approx(overall.max() - overall.min())


def test_a_trial_depends_on_neither_threads_nor_other_trials(dagboot):
    whole = dagboot.result(*SMALL, "--threads", 2)
    assert whole == dagboot.result(*SMALL, "--threads", 1)
    assert whole["results"] != dagboot.result(*SMALL, "--seed", 2)["results"]
    options = ["--rows", 2000, "--repeats", 2, "--replicates", 5, "--learner", "gs"]
    part = dagboot.result("benchmark", "random:gaussian", NETWORK, *options)
    assert part["results"][2:] == whole["results"][9:11]


def test_sample_and_run_repeat_a_trial_from_its_seed(dagboot, write):
    trial = dagboot.json(*SMALL)["results"][7]
    seed = ["--seed", trial["seed"]]
    data = write("data.csv", dagboot("sample", NETWORK, "--rows", trial["rows"], *seed).stdout)
    options = ["--learner", trial["learner"], "--replicates", 5, "--truth", NETWORK]
    (learner,) = dagboot.json("run", data, *options, *seed)["learners"]
    assert learner["mean_edges"] == trial["mean_edges"]
    assert learner["accuracy"]["shd"] == trial["shd"]
    assert learner["variability"]["mean_distance"] == trial["mean_distance"]


def test_the_summary_opens_with_the_answer(dagboot, shared):
    learners = ["--learner", "exec,label=nothing:true", "--learner", "hc"]
    options = ["--rows", 1000, "--repeats", 3, "--replicates", 3]
    text = dagboot("benchmark", shared / "networks/asia.bif", *learners, *options).stdout
    assert text.startswith("hc has the most accurate consensus")
    assert "more than sampling error" in " ".join(text.split())
    assert "asia: 8 nodes, 8 arcs" in text
    assert max(map(len, text.splitlines())) <= 80


def test_one_repeat_of_one_replicate_has_no_intervals(dagboot):
    arguments = ["benchmark", NETWORK, "--rows", 2, "--repeats", 1, "--replicates", 1]
    entry = dagboot.json(*arguments)["summary"][0]
    assert entry["distance"] is None
    assert entry["skeleton_f1"]["lower"] is None
    assert "±" not in dagboot(*arguments).stdout


def test_other_results_and_foreign_files_are_kept(dagboot, write, tmp_path):
    notes = write("notes.txt", "mine")
    for name in ("result.json", "benchmark.csv"):
        foreign = write(name, "[1]")
        assert name in dagboot.refuses(*SMALL, "--out", tmp_path, "--overwrite")
        assert foreign.read_text() == "[1]"
        foreign.unlink()
    for _ in range(2):
        dagboot(*SMALL, "--out", tmp_path)
    assert "--overwrite" in dagboot.refuses(*SMALL, "--out", tmp_path, "--seed", 2)
    dagboot(*SMALL, "--out", tmp_path, "--seed", 2, "--overwrite")
    assert json.loads((tmp_path / "result.json").read_text())["settings"]["seed"] == 2
    assert notes.read_text() == "mine"


def test_bad_input_is_refused_before_the_work(dagboot, write, tmp_path):
    start = ["benchmark", "--learner", f"exec:touch {tmp_path / 'started'}", NETWORK]
    assert "folder" in dagboot.refuses(*start, "--out", write("file", "") / "out")
    assert "absent.bif" in dagboot.refuses(*start, "absent.bif")
    assert "--rows" in dagboot.refuses(*start, "--rows", "100,x")
    assert "gaussian" in dagboot.refuses(*start, "random:gaussian", "--learner", "hc:score=bde")
    assert not (tmp_path / "started").exists()
