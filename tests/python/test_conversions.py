"""Tables of other libraries on their way in, and networks and answers on their way out."""

import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import polars
import pyarrow
import pytest
from pgmpy.readwrite import BIFReader

import dagboot

QUICK = {"replicates": 10, "chance": 4, "draws": 0}


def without_environment(result):
    return result.to_dict() | {"environment": None}


@pytest.mark.parametrize("write", [pd.DataFrame.to_parquet, pd.DataFrame.to_feather])
def test_parquet_and_feather_are_read_with_pyarrow(example, tmp_path, write):
    frame = pd.read_csv(example)
    path = tmp_path / "data"
    write(frame.assign(tags=[["a"]] * len(frame)).set_axis(frame.index.to_numpy() ** 2), path)
    expected = without_environment(dagboot.analyze(frame, **QUICK))
    assert without_environment(dagboot.analyze(path, **QUICK)) == expected
    path.write_bytes(path.read_bytes()[:-100])
    with pytest.raises(dagboot.InputError, match="cannot read the file"):
        dagboot.analyze(path)


def test_polars_and_arrow_tables_are_read_as_pandas_is():
    random = np.random.default_rng(1)
    dose = random.normal(size=200)
    columns = {
        "dose": [None if row % 9 == 0 else value for row, value in enumerate(dose)],
        "count": [None if row % 50 == 0 else int(9 * dose[row]) + row % 7 for row in range(200)],
        "ill": list(map(bool, dose + random.normal(size=200) > 0)),
        "size": list(map(str, random.choice(["wee", "fair", "braw"], 200))),
        "ward": list(map(str, random.integers(15, size=200))),
    }
    sizes = ["wee", "fair", "braw"]
    frame = pd.DataFrame(columns).astype(
        {"size": pd.CategoricalDtype(sizes, ordered=True), "ward": "category"}
    )
    expected = without_environment(dagboot.analyze(frame, **QUICK))
    assert expected["data"]["variables"][3]["order"] == sizes
    of_polars = polars.DataFrame(
        columns, schema_overrides={"size": polars.Enum(sizes), "ward": polars.Categorical}
    )
    for table in of_polars, pyarrow.table(frame):
        assert without_environment(dagboot.analyze(table, **QUICK)) == expected


def test_a_categorical_network_converts_to_pgmpy(example, tmp_path):
    model = dagboot.analyze(example, out=tmp_path, **QUICK).to_pgmpy()
    assert model.check_model()
    read = BIFReader(str(tmp_path / "network.bif")).get_model()
    assert all(model.get_cpds(node) == read.get_cpds(node) for node in read)


def test_a_continuous_network_converts_to_pgmpy_and_a_mixed_one_is_refused():
    frame = dagboot.sample("random:nodes=5,degree=4,gaussian", 500) + 10
    order = list(frame)
    complete = [
        (first, second) for place, first in enumerate(order) for second in order[place + 1 :]
    ]
    model = dagboot.analyze(frame, require=complete, **QUICK).to_pgmpy()
    means, covariance = model.to_joint_gaussian()
    assert np.allclose(means, frame.mean()) and np.allclose(covariance, frame.cov(ddof=0))
    with pytest.raises(dagboot.InputError, match="discretize"):
        dagboot.analyze(frame.assign(X1=frame["X1"] > 10), **QUICK).to_pgmpy()


def test_a_notebook_shows_a_picture_in_which_names_stay_text(example):
    found = dagboot.analyze(pd.read_csv(example).rename(columns={"Age": "<b>&Age"}), **QUICK)
    picture = ElementTree.fromstring(found.to_svg())
    assert "<b>&Age" in [text.text for text in picture.findall(".//{*}text")]
    assert len(picture.findall(".//{*}polyline")) == len(found.network)
    assert len(picture.findall(".//{*}polygon")) == found.network["directed"].sum()
    assert found.to_svg() in found._repr_html_()


def test_effects_queries_and_shards_are_the_programs(program, same_as_program, example, tmp_path):
    shards = [tmp_path / "1", tmp_path / "2"]
    for index, folder in enumerate(shards):
        assert dagboot.analyze(example, shard=f"{index + 1}/2", out=folder, **QUICK) is None
    found = dagboot.load(shards, out=tmp_path / "all")
    same_as_program(found, "analyze", example, "--replicates", 10, "--chance", 4, "--draws", 0)
    learner = found.to_dict()["learners"][0]
    assert list(found.network["size"]) == [edge["effect"]["size"] for edge in learner["network"]]
    assert found.directed_variability[learner["spec"]]["presence"] == pytest.approx(
        learner["variability"]["total"]["value"]
    )
    for run in found, shards, tmp_path / "all":
        answer = dagboot.query(run, "Smoker", "Breathless")
        same_as_program(answer, "query", tmp_path / "all", "--from", "Smoker", "--to", "Breathless")
    assert answer.paths["share"].sum() == pytest.approx(answer.shares["directed_path"][0])


def test_the_types_of_the_keywords_follow_the_table_of_options(root):
    written = subprocess.check_output([sys.executable, root / "scripts/python-keywords"], text=True)
    assert written == (root / "apps/python/dagboot/_keywords.py").read_text(), "run that script"


def answers():
    random = np.random.default_rng(1)
    dose = random.normal(size=200)
    said = pd.Categorical(random.choice(["yes", "no", "Refused, dk"], 200))
    return pd.DataFrame({"dose": dose, "pain": dose + random.normal(size=200), "said": said})


def gaps(frame, **options):
    return [each["gaps"] for each in dagboot.learn(frame, **options).to_dict()["data"]["variables"]]


@pytest.mark.parametrize("na", [["Refused, dk"], {"said": ["Refused, dk"]}])
def test_a_named_gap_is_one_in_a_categorical_too(na):
    frame = answers()
    assert gaps(frame, na=na) == [0, 0, (frame.said == "Refused, dk").sum()]


def test_short_floats_are_read_as_they_print():
    frame = answers().astype({"dose": "float32"})
    frame.loc[:19, "dose"] = np.float32(-99.9)
    assert gaps(frame, na=-99.9) == [20, 0, 0]


def test_tiers_may_be_numbered_and_paths_start_at_home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    answers().to_csv(tmp_path / "data.csv", index=False)
    found = dagboot.analyze("~/data.csv", tiers={"dose": 2, "pain": 1}, out="~/run", **QUICK)
    assert found.network[["from", "to"]].values.tolist() == [["pain", "dose"]]
    assert (tmp_path / "run/report.html").exists()


def test_arguments_that_make_no_sense_are_named():
    with pytest.raises(dagboot.InputError, match="True is not a path"):
        dagboot.analyze(answers(), out=True)
    with pytest.raises(dagboot.InputError, match="column 'tags' holds lists"):
        dagboot.learn(answers().assign(tags=[[1]] * 200))
    with pytest.raises(dagboot.InputError, match="is not a learner"):
        dagboot.learn(answers(), ["hc", "gs"])
