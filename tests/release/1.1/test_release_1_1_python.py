"""Each public name and keyword that the Python package gained in 1.1, on the installed wheel."""

import inspect
import shutil

import pandas as pd
import pytest
from release import assert_keeps
from release_1_1 import DATA, RECORDED, printed, promised, stored

import dagboot

HALVES = {"bootstrap": "halves", "replicates": 8, "draws": 0}
RANK = {"learners": "boss:score=rank", "chance": 3, "one_hot": "merge", **HALVES}


@pytest.fixture(scope="module")
def loaded():
    return dagboot.load(RECORDED / "runs/gaps")


def test_the_names_are_there():
    assert {"QueryResult", "analyze", "load", "query"} <= set(dagboot.__all__)
    for function in dagboot.analyze, dagboot.run:
        assert {"levels", "lags", "settle", "shard"} <= set(inspect.signature(function).parameters)


def test_a_saved_run_has_its_tables(loaded):
    (then,) = stored("gaps")["learners"]
    assert isinstance(loaded, dagboot.RunResult)
    assert_keeps(promised(loaded.to_dict()), stored("gaps"))
    network = pd.read_csv(RECORDED / "runs/gaps/network.csv").drop(columns=["verdict", "doubts"])
    tables = (each[[*network]].set_index(["from", "to"]) for each in (loaded.network, network))
    pd.testing.assert_frame_equal(*tables, check_dtype=False, check_like=True)
    assert {"verdict", "doubts", "words"} <= set(loaded.network)
    assert_keeps(loaded.directed_variability, {then["spec"]: then["directed_variability"]})
    assert len(loaded.indicators()) == 4
    graph = loaded.to_networkx()
    for edge in then["network"]:
        facts = graph.edges[edge["from"], edge["to"]]
        assert facts["size"] == pytest.approx(edge["effect"]["size"]) and "verdict" in facts
    assert "relapse" in loaded.to_svg(learner=then["spec"]) and "<svg" in loaded._repr_html_()


def test_the_keywords_of_load(tmp_path):
    truth = [("flow", "silt")]
    options = {"threshold": 0.7, "draws": 20, "threads": 1, "overwrite": False}
    again = dagboot.load(folder=RECORDED / "runs/lags", truth=truth, out=tmp_path, **options)
    assert_keeps(again.to_dict()["settings"], {"threshold": 0.7, "draws": 20, "lags": 1})
    assert again.to_dict()["learners"][0]["accuracy"]["network"]["skeleton_recall"] == 1
    assert (tmp_path / "network.json").exists()


def test_query(loaded):
    then = printed("gaps-query")
    (shares,) = then["results"]
    for run in loaded, RECORDED / "runs/gaps":
        asked = dagboot.query(run=run, source="site", target="relapse", threads=1)
        assert isinstance(asked, dagboot.QueryResult)
        assert_keeps(asked.to_dict(), then)
        assert_keeps(asked.paths.to_dict("records"), shares["paths"])
        assert [*asked.shares.learner] == [shares["spec"]]
        for key in "adjacent", "connected", "directed_path", "reverse_path":
            assert [*asked.shares[key]] == [shares[key]]
        assert "relapse" in repr(asked)


def test_analyze_needs_only_the_data():
    found = dagboot.analyze(data=pd.read_csv(DATA / "trial.csv"), progress=False)
    assert {"dose", "sleep"} in map(set, found.to_networkx().edges)


def test_a_half_finished_run_ends_as_it_would_have(tmp_path):
    folder = shutil.copytree(RECORDED / "runs/lags-rank-half", tmp_path / "half")
    options = {"lags": 1, "time": "day", "out": folder, "overwrite": False}
    found = dagboot.analyze(DATA / "river.csv", **options, **RANK)
    assert_keeps(promised(found.to_dict()), stored("lags-rank"))


def test_shards_are_joined(tmp_path):
    folders = [tmp_path / "1", tmp_path / "2"]
    for folder in folders:
        shard = f"{folder.name}/2"
        assert dagboot.analyze(DATA / "trial.csv", shard=shard, out=folder, **RANK) is None
    assert_keeps(promised(dagboot.load(folders).to_dict()), stored("gaps-rank"))


def test_settle():
    result = dagboot.run(DATA / "mixed.csv", "hc:score=rank", 300, settle=0.1, draws=0)
    assert_keeps(promised(result.to_dict()), printed("settle"))


def test_a_fitted_network_is_sampled():
    network = RECORDED / "network.json"
    sample = dagboot.sample(network, 40, seed=4)
    assert sample.to_csv(index=False) == (RECORDED / "sample.csv").read_text()
    options = {"model": network, "missing": "drop", "draws": 0}
    result = dagboot.run(DATA / "trial.csv", "hc:score=rank", 8, **options)
    assert_keeps(promised(result.to_dict()), printed("model"))


def test_to_pgmpy():
    result = dagboot.run(DATA / "clinic.csv", "boss:score=adaptive", **HALVES)
    model = result.to_pgmpy(learner="boss:score=adaptive")
    network = printed("adaptive")["learners"][0]["network"]
    assert model.check_model()
    assert {*map(frozenset, model.edges)} == {frozenset([e["from"], e["to"]]) for e in network}


def test_levels_and_gaps_by_column():
    order = ["west", "north", "east"]
    frame = pd.read_csv(DATA / "trial.csv")[["site", "age", "relapse"]]
    frame.loc[:9, "relapse"] = "unknown"
    options = {"levels": {"site": order}, "na": {"relapse": "unknown"}, "missing": "drop"}
    data = dagboot.learn(frame, **options).to_dict()["data"]
    assert data["rows"] == 190
    assert data["variables"][0]["order"] == order


def test_a_check_has_its_keys():
    twice = pd.read_csv(DATA / "mixed.csv").assign(again=lambda frame: 2 * frame.dose)
    for result in dagboot.learn(twice), dagboot.run(twice, "hc", 2):
        assert result.checks
        assert all({"kind", "columns", "message"} <= set(check) for check in result.checks)


def test_a_benchmark_saves_itself(tmp_path):
    options = {"rows": 100, "repeats": 1, "replicates": 2, "out": tmp_path, "overwrite": False}
    dagboot.benchmark(RECORDED / "network.json", "hc:score=rank", **options)
    assert [*pd.read_csv(tmp_path / "benchmark.csv").learner] == ["hc:score=rank"]
