"""Every function gives what the command line gives."""

import logging

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import dagboot


@pytest.fixture(scope="module")
def result(example):
    return dagboot.run(pd.read_csv(example), replicates=30)


def test_a_data_frame_gives_the_result_of_its_file(result, example, same_as_program):
    same_as_program(result, "run", example, "--replicates", 30)


def test_every_option_reaches_the_engine(example, write, same_as_program):
    truth = [("Smoker", "Bronchitis"), ("Bronchitis", "Cough")]
    result = dagboot.run(
        example,
        "tabu",
        12,
        bootstrap="subsample",
        sample_size=400,
        order="file",
        require=[("Age", "Cough")],
        forbid=pd.DataFrame({"to": ["Bronchitis"], "from": ["Cough"]}),
        tiers=["Age", ["Exercise", "Smoker"]],
        truth=nx.DiGraph(truth),
        threshold=0.7,
        held_out=True,
        draws=20,
        seed=7,
        drop="Fatigue",
    )
    options = "--learner tabu --replicates 12 --bootstrap subsample --sample-size 400 --order file"
    options += " --threshold 0.7 --held-out yes --draws 20 --seed 7 --drop Fatigue"
    files = {
        "--require": write("require.csv", "Age,Cough\n"),
        "--forbid": write("forbid.csv", "Cough,Bronchitis\n"),
        "--tiers": write("tiers.csv", "Age\nExercise,Smoker\n"),
        "--truth": write("truth.csv", "Smoker,Bronchitis\nBronchitis,Cough\n"),
    }
    same_as_program(result, "run", example, *options.split(), *sum(files.items(), ()))


def test_mixed_columns_with_gaps(tmp_path, same_as_program):
    random = np.random.default_rng(1)
    group = random.integers(0, 3, 300)
    frame = pd.DataFrame(
        {
            "id": np.arange(300) + 2**60,
            "day": pd.date_range("2020-01-01", periods=300),
            "group": pd.array(group, dtype="Int64"),
            "size": group + random.normal(size=300),
            "large": pd.array(group + random.normal(size=300) > 1, dtype="boolean"),
            "größe": np.array(["None", "b", "c"])[group],
        }
    )
    for name in ("group", "size", "large", "größe"):
        frame[name] = frame[name].mask(random.random(300) < 0.1)
    frame.to_csv(tmp_path / "data.csv", index=False)
    result = dagboot.run(frame, replicates=10)
    assert result.to_dict()["settings"]["imputer"] == "hc"
    same_as_program(result, "run", tmp_path / "data.csv", "--replicates", 10)


def test_a_categorical_type_is_respected():
    codes = np.arange(600) % 15
    frame = pd.DataFrame(
        {
            "declared": pd.Categorical(codes),
            "guessed": codes + np.arange(600) % 7,
            "words": pd.Categorical(np.array(["NA", "a", "A"])[codes % 3]),
        }
    )
    declared, guessed, words = dagboot.learn(frame).to_dict()["data"]["variables"]
    assert (len(declared["levels"]), guessed["type"]) == (15, "continuous")
    assert (sorted(words["levels"]), words["gaps"]) == (["A", "NA", "a"], 0)


def test_an_array_is_a_file_without_a_header(tmp_path, same_as_program):
    array = dagboot.sample("random:nodes=6,gaussian", 200).to_numpy()
    np.savetxt(tmp_path / "data.csv", array, delimiter=",")
    same_as_program(dagboot.learn(array, "gs"), "learn", tmp_path / "data.csv", "--learner", "gs")


def test_the_indicators_hold_the_strengths_and_the_variability(result):
    indicators = result.indicators("gs")
    assert indicators.shape == (30, 66)
    edges = result.edges.query("learner == 'gs'").set_index(["from", "to"]).strength
    shares = {frozenset(pair): share for pair, share in indicators.mean().items() if share > 0}
    assert shares == {frozenset(pair): strength for pair, strength in edges.items()}
    measured = dagboot.variability(indicators)
    assert measured.pop("joint_probability") == 0
    assert measured == result.variability["gs"]


def test_a_covariance_matrix(program, write):
    measured = dagboot.variability(covariance=[[0.24, 0.04], [0.04, 0.24]], replicates=50)
    matrix = write("sigma.csv", "0.24,0.04\n0.04,0.24\n")
    (expected,) = program.json("stats", "--covariance", matrix, "--replicates", 50)["results"]
    assert measured == expected["variability"] | {"joint_probability": None}


def test_networkx_gets_the_consensus(result):
    graph = result.to_networkx("gs")
    consensus = result.consensus.query("learner == 'gs'").drop(columns="learner")
    assert set(graph.edges(data="directed")) == set(consensus.itertuples(index=False))
    assert len(graph) == 12
    assert min(strength for *_, strength in graph.edges(data="strength")) > 0.5


def test_the_program_extends_a_saved_run(result, program, example, tmp_path):
    result.save(tmp_path)
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "edges.csv"), result.edges)
    assert (tmp_path / "report.html").exists()
    longer = ("run", example, "--replicates", 40)
    assert program.result(*longer, "--out", tmp_path) == program.result(*longer)
    other = dagboot.run(example, replicates=5, seed=2)
    with pytest.raises(dagboot.InputError, match="seed 1, not 2"):
        other.save(tmp_path)
    other.save(tmp_path, overwrite=True)


def test_a_notebook_shows_names_as_text(example):
    frame = pd.read_csv(example).rename(columns={"Cough": "<script>"})
    result = dagboot.run(frame, replicates=10)
    assert "&lt;script&gt;" in result._repr_html_() and "<script>" not in result._repr_html_()
    assert "edges in the consensus" in repr(result)


def test_sample(program, root):
    network = root / "examples/clinic.bif"
    expected = program("sample", network, "--rows", 50, "--seed", 3).stdout
    assert dagboot.sample(network, 50, seed=3).to_csv(index=False) == expected


def test_benchmark(same_as_program, tmp_path):
    result = dagboot.benchmark("random:nodes=8", rows=[50, 200], repeats=2, replicates=5)
    options = ("--rows", "50,200", "--repeats", 2, "--replicates", 5)
    same_as_program(result, "benchmark", "random:nodes=8", *options)
    result.save(tmp_path)
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "benchmark.csv"), result.results)


def test_the_snippets_of_the_docs_run(snippets, example, root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(root / "examples")
    names = {}
    pages = "README.md", "docs/tutorial.md", "docs/python.md"
    for snippet in (each for page in pages for each in snippets(page, "python")):
        exec(snippet, names)
    assert (tmp_path / "clinic-python/report.html").exists()
    logging.getLogger("dagboot").setLevel("NOTSET")


def test_analyze(example, same_as_program):
    result = dagboot.analyze(example, replicates=20, chance=5)
    same_as_program(result, "analyze", example, "--replicates", 20, "--chance", 5)
    graph = result.to_networkx()
    assert [
        graph.edges[ends]["verdict"]
        for ends in result.network[["from", "to"]].itertuples(index=False)
    ] == list(result.network.verdict)
    assert len(result.indicators()) == 10 and "firm" in result._repr_html_()


def test_levels_are_ordered_by_a_dict_or_by_their_type(example):
    ages = ["old", "young", "middle"]
    frame = pd.read_csv(example)
    typed = frame.assign(Age=pd.Categorical(frame.Age, ages, ordered=True))
    for result in dagboot.learn(frame, levels={"Age": ages}), dagboot.learn(typed):
        assert result.to_dict()["data"]["variables"][0]["order"] == ages


def test_a_saved_run_is_carried_on_and_loaded(program, example, tmp_path, same_as_program):
    program("run", example, "--replicates", 5, "--out", tmp_path)
    done = []
    dagboot.run(example, replicates=8, out=tmp_path, progress=lambda *at: done.append(at))
    assert done[-1] == (3, 3)
    same_as_program(
        dagboot.load(tmp_path, threshold=0.9), "run", example, "--replicates", 8, "--threshold", 0.9
    )


def test_the_summary_ends_with_the_mended_call() -> None:
    a, b = np.random.default_rng(1).normal(size=(2, 400))
    data = pd.DataFrame({"it's": np.where(np.arange(400) % 10, a, -999), "b": a + b})
    found = dagboot.analyze(data, replicates=10, chance=0, na={"b": 77})
    assert found.suggested_options == {"na": ["b=77", "it's=-999"]}
    mended = eval(repr(found).splitlines()[-1])
    assert mended.checks == [] and mended.to_dict()["settings"]["replicates"] == 10
    assert "advice" not in repr(mended)


def test_hidden_factors_and_shapes_are_in_tables():
    random = np.random.default_rng(1)
    batch = random.normal(size=(800, 1)) + random.normal(size=(800, 12))
    readings = pd.DataFrame(batch).add_prefix("v")
    shared = dagboot.analyze(readings, replicates=10, chance=0)
    assert "no edge: something hidden explains" in str(shared)
    loadings = shared.hidden_factors
    assert loadings["factor"].nunique() == 1
    assert set(loadings["variable"]) == set(readings)
    assert np.allclose(loadings["loading"], 0.5**0.5, atol=0.1)

    heat = random.normal(size=800)
    valley = pd.DataFrame({"heat": heat, "demand": heat**2 + random.normal(size=800)})
    found = dagboot.analyze(valley, replicates=10, chance=0)
    assert found.hidden_factors.empty
    assert list(found.network["words"]) == ["demand is lowest at middling heat"]
