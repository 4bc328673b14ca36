"""Each public name and keyword of the Python package of release 1.0, on the installed wheel."""

import re
import shutil

import pandas as pd
import pytest
from release import DATA, RECORDED, assert_keeps, recorded

import dagboot


@pytest.fixture(scope="module")
def result():
    return dagboot.run(
        DATA / "clinic.csv",
        ["hc", "gs"],
        8,
        require=[("Smoker", "Bronchitis")],
        forbid=DATA / "forbid.csv",
        tiers=[["Age"], ["Exercise", "Smoker"]],
        truth=pd.read_csv(DATA / "truth.csv"),
        draws=50,
    )


def test_the_names_are_there():
    names = (
        "BenchmarkResult InputError LearnResult RunResult benchmark learn run sample variability"
    )
    assert set(names.split()) <= set(dagboot.__all__)
    assert re.fullmatch(r"\d+\.\d+\.\d+", dagboot.__version__)
    assert issubclass(dagboot.InputError, ValueError)
    with pytest.raises(dagboot.InputError, match="hill"):
        dagboot.run(DATA / "clinic.csv", "hill")
    with pytest.raises(TypeError, match="colour"):
        dagboot.run(DATA / "clinic.csv", colour="red")


def test_a_result_has_its_tables(result):
    hc, gs = recorded("clinic")["learners"]
    assert isinstance(result, dagboot.RunResult)
    assert_keeps(result.to_dict(), recorded("clinic"))
    assert result.learners == ["hc", "gs"]
    edges = pd.read_csv(RECORDED / "runs/clinic/edges.csv")
    pd.testing.assert_frame_equal(result.edges[[*edges]], edges)
    assert_keeps(result.consensus.query("learner == 'gs'").to_dict("records"), gs["consensus"])
    assert_keeps(result.variability, {"hc": hc["variability"], "gs": gs["variability"]})
    assert result.indicators().shape == (8, hc["variability"]["edges"])
    # The required edge cannot vary, and so has no column.
    assert result.indicators(learner="gs").to_numpy().sum() == 8 * (gs["mean_edges"] - 1)
    graph = result.to_networkx(learner="gs")
    assert set(graph.edges) == {(edge["from"], edge["to"]) for edge in gs["consensus"]}
    assert {"strength", "direction", "directed"} <= set(graph.edges["Smoker", "Bronchitis"])
    assert "Bronchitis" in repr(result) and "Bronchitis" in result._repr_html_()


def test_a_result_is_saved(result, tmp_path):
    result.save(tmp_path / "new")
    old = shutil.copytree(RECORDED / "runs/gaps", tmp_path / "old")
    result.save(folder=old, overwrite=True)
    names = {path.name for path in (RECORDED / "runs/clinic").iterdir()} | {"report.html"}
    for folder in tmp_path / "new", old:
        assert names <= {path.name for path in folder.iterdir()}


def test_the_other_keywords_of_run():
    steps = []
    subsample = dagboot.run(
        data=DATA / "clinic.csv",
        learners="boss:score=bde",
        replicates=8,
        bootstrap="subsample",
        sample_size=200,
        order="file",
        threshold=0.7,
        draws=0,
        threads=1,
        progress=lambda done, total: steps.append((done, total)),
        drop="Smoker",
    )
    assert_keeps(subsample.to_dict(), recorded("subsample"))
    assert steps[-1] == (8, 8)
    options = {"held_out": True, "draws": 0, "seed": 3, "progress": False}
    parametric = dagboot.run(DATA / "mixed.csv", "tabu", 8, bootstrap="parametric", **options)
    assert_keeps(parametric.to_dict(), recorded("parametric"))
    modelled = dagboot.run(DATA / "mixed.csv", "tabu", 8, model="tabu", **options)
    assert modelled.to_dict()["settings"]["bootstrap"] == "parametric"


def test_a_function_is_a_learner():
    def fixed(data, seed):
        assert len(data) == 120 and seed >= 0
        return [("dose", "response")]

    edges = dagboot.run(pd.read_csv(DATA / "mixed.csv"), fixed, 3).edges
    assert [*edges.learner, *edges.strength] == ["fixed", 1]


def test_the_keywords_of_reading(tmp_path):
    rows = "".join(f"{i % 3};{i % 5},5;{'ab'[i % 2]};s{i // 4};2;{i % 7};?\n" for i in range(40))
    path = tmp_path / "data.csv"
    path.write_text(f"title\ncode;size;kind;who;n;spare;blank\n{rows}total;;;;;;\n", "cp1252")
    data = dagboot.learn(
        path,
        columns=["code", "size", "kind", "spare"],
        drop="spare",
        categorical="code",
        continuous=["size"],
        discretize=2,
        missing="drop",
        na="?",
        weights="n",
        cluster="who",
        keep_case=True,
        separator=";",
        decimal=",",
        encoding="windows-1252",
        skip=1,
        skip_footer=1,
        header=True,
        sheet=None,
    ).to_dict()["data"]
    assert data["rows"] == 80
    found = [(variable["name"], len(variable["levels"])) for variable in data["variables"]]
    assert found == [("code", 3), ("size", 2), ("kind", 2)]


def test_learn():
    learned = dagboot.learn(
        DATA / "mixed.csv", "pc-stable", require=None, forbid=None, tiers=None, seed=1, threads=1
    )
    then = recorded("learn")
    assert isinstance(learned, dagboot.LearnResult)
    assert_keeps(learned.to_dict(), then)
    assert_keeps(learned.arcs.to_dict("records"), then["arcs"])
    assert set(learned.to_networkx().edges) == {(arc["from"], arc["to"]) for arc in then["arcs"]}
    assert "response" in repr(learned)


def test_sample():
    sample = dagboot.sample(DATA / "clinic.bif", 20, seed=4)
    assert sample.to_csv(index=False) == (RECORDED / "sample.csv").read_text()


def test_benchmark(tmp_path):
    options = {"rows": 200, "repeats": 2, "replicates": 4, "seed": 1, "threads": 1}
    measured = dagboot.benchmark("random:nodes=5", ("hc", "gs"), progress=False, **options)
    then = recorded("benchmark")
    assert isinstance(measured, dagboot.BenchmarkResult)
    assert_keeps(measured.to_dict(), then)
    assert [*measured.results.skeleton_f1] == [row["skeleton_f1"] for row in then["results"]]
    assert (measured.results.seconds_per_replicate > 0).all()
    assert "hc" in repr(measured)
    measured.save(tmp_path, overwrite=False)
    assert {"report.html", "result.json", "benchmark.csv"} <= {p.name for p in tmp_path.iterdir()}


@pytest.mark.parametrize(
    ("name", "keywords"),
    [
        ("indicators", {"indicators": pd.read_csv(DATA / "indicators.csv")}),
        ("covariance", {"covariance": [[0.24, 0.04], [0.04, 0.24]], "replicates": 50}),
    ],
)
def test_variability(name, keywords):
    (then,) = recorded(name)["results"]
    measured = dagboot.variability(**keywords, draws=50, seed=1, threads=1)
    assert_keeps(measured, then["variability"] | {"joint_probability": then["joint_probability"]})
