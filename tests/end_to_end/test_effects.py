"""The sign, size and interval of each edge, and the fitted network."""

import io
import json
from statistics import NormalDist

import numpy as np
import pandas as pd
import pyagrum
import pytest
from folders import contents
from names import HOSTILE_NAMES
from pgmpy.readwrite import BIFReader

QUICK = ("--replicates", 10, "--chance", 0, "--draws", 0)


@pytest.fixture
def effects(dagboot, tmp_path):
    def of_frame(frame, *options):
        frame.to_csv(tmp_path / "data.csv", index=False)
        network = dagboot.json("analyze", tmp_path / "data.csv", *QUICK, *options)["learners"][0][
            "network"
        ]
        return {"".join(sorted((edge["from"], edge["to"]))): edge["effect"] for edge in network}

    return of_frame


def normal_scores(cells):
    return ((cells.rank() - 0.5) / len(cells)).map(NormalDist().inv_cdf)


def collider(rows, seed=1):
    random = np.random.default_rng(seed)
    a, b, noise = random.normal(size=(3, rows))
    return pd.DataFrame({"a": np.exp(a), "b": np.digitize(b, (-1, 0, 1)), "c": a - b + noise})


def test_the_size_is_the_partial_correlation_of_normal_scores(effects):
    frame = collider(800)
    precision = np.linalg.inv(frame.apply(normal_scores).corr())
    found = effects(frame)
    for pair, place, sign in ("ac", 0, "+"), ("bc", 1, "-"):
        expected = -precision[place, 2] / np.sqrt(precision[place, place] * precision[2, 2])
        assert (found[pair]["sign"], found[pair]["size"]) == (
            sign,
            pytest.approx(expected, abs=1e-6),
        )
    assert found["bc"]["words"] == "more b, less c"


@pytest.mark.parametrize("cause", ["a", "e", "z"])
def test_the_sign_in_a_triangle_does_not_depend_on_names(effects, cause):
    severity, dose, noise = np.random.default_rng(1).normal(size=(3, 800))
    dose += 2 * severity
    found = effects(pd.DataFrame({cause: severity, "d": dose, "p": 3 * severity - dose + noise}))
    assert found["dp"]["size"] == pytest.approx(-(0.5**0.5), abs=0.05)


def test_numbers_that_are_labels_are_held_fixed_as_such(effects):
    random = np.random.default_rng(1)
    store = random.integers(0, 15, 1500)
    wealth = 2 * np.where(store % 2, 1, -1) + random.normal(size=15)[store] / 2
    price, noise = wealth + random.normal(size=1500), random.normal(size=1500)
    found = effects(pd.DataFrame({"s": store, "p": price, "q": 2 * wealth - price + noise}))
    assert (found["pq"]["sign"], found["ps"]["sign"]) == ("-", "mixed")


@pytest.mark.parametrize("between", [0, 3])
def test_the_effect_within_subjects_is_shown_where_pooling_reverses_it(effects, between):
    random = np.random.default_rng(1)
    who = np.repeat(range(60), 12)
    dose, noise = random.normal(size=(2, len(who)))
    base = between * random.normal(size=60)[who]
    frame = pd.DataFrame({"who": who, "d": base + dose, "p": base - dose + noise / 2})
    effect = effects(frame, "--cluster", "who")["dp"]
    assert (effect["sign"], effect["within_subjects"]) == ("-", between > 0)
    assert effect["words"].endswith("within subjects") == (between > 0)


def test_the_interval_is_the_spread_of_halves_scaled_to_the_file(effects):
    frame = collider(800)[["b", "c"]]
    halves = [
        frame.sample(frac=0.5, random_state=seed).apply(normal_scores).corr().iloc[0, 1]
        for seed in range(400)
    ]
    effect = effects(frame)["bc"]
    assert effect["upper"] - effect["lower"] == pytest.approx(2 * 1.96 * np.std(halves), rel=0.15)


def test_copies_of_a_subjects_row_and_filled_gaps_do_not_narrow_it(effects):
    def width(frame, *options):
        effect = effects(frame, *options)["ac"]
        return effect["upper"] - effect["lower"]

    frame = collider(300)[["a", "c"]]
    repeated = frame.assign(who=range(300)).loc[np.repeat(range(300), 8)]
    assert width(repeated, "--cluster", "who") == pytest.approx(width(frame), rel=0.02)
    padded = pd.concat([frame, collider(250, seed=2)[["a"]]])
    assert width(padded) == pytest.approx(width(frame), rel=0.1)


@pytest.mark.parametrize(
    ("low", "high"),
    [
        ("no", "yes"),
        ("0", "1"),
        ("FALSE", "TRUE"),
        ("female", "male"),
        ("low", "high"),
        ("yes?", "yes"),
    ],
)
def test_two_levels_count_towards_the_one_that_is_named(effects, low, high):
    frame = collider(400)
    effect = effects(pd.DataFrame({"a": frame["a"], "c": np.where(frame["c"] > 0, high, low)}))[
        "ac"
    ]
    assert (effect["sign"], effect["words"]) == ("+", f"more a, more c={high}")


def test_unordered_levels_have_cramers_v_and_no_sign(effects):
    random = np.random.default_rng(1)
    first = random.integers(3, size=3000)
    second = np.where(random.random(3000) < 0.5, first, random.integers(4, size=3000))
    frame = pd.DataFrame({"a": np.array([*"xyz"])[first], "b": np.array([*"pqrs"])[second]})
    table = pd.crosstab(frame["a"], frame["b"]).to_numpy()
    expected = np.outer(table.sum(1), table.sum(0)) / 3000
    cramer = np.sqrt(((table - expected) ** 2 / expected).sum() / 3000 / 2)
    effect = effects(frame)["ab"]
    assert (effect["sign"], effect["size"]) == ("mixed", pytest.approx(cramer, abs=0.002))
    assert cramer - 0.04 < effect["lower"] < cramer < effect["upper"] < cramer + 0.04


def test_a_sample_of_a_mixed_network_is_like_the_data(dagboot, tmp_path):
    frame = collider(3000).assign(a=lambda f: np.log(f["a"]))
    frame["d"] = np.where(frame["c"] + np.random.default_rng(9).logistic(size=3000) > 0, 1, 0)
    frame.to_csv(tmp_path / "data.csv", index=False)
    dagboot("analyze", tmp_path / "data.csv", *QUICK, "--out", tmp_path / "out")
    model = tmp_path / "out/network.json"
    assert not model.with_suffix(".bif").exists()
    drawn = pd.read_csv(io.StringIO(dagboot("sample", model, "--rows", 30000).stdout))
    assert np.allclose(drawn.mean(), frame.mean(), atol=0.05)
    assert np.allclose(drawn.cov(), frame.cov(), atol=0.08)
    options = (
        "--learner",
        "boss:score=rank",
        "--replicates",
        5,
        "--model",
        model,
        "--truth",
        model,
    )
    assert (
        dagboot.json("run", tmp_path / "data.csv", *options)["learners"][0]["accuracy"]["shd"] == 0
    )


AWKWARD = [*HOSTILE_NAMES, "variable", "my probability table", "1st", "a b", "a_b", "A_B", "x"]
LEVELS = [("<5", ">5", "5"), ("table", "default", "0.5"), ("a,b", "a;b", "(a)"), ("007", "é", "-1")]


@pytest.fixture(scope="module")
def awkward(dagboot, tmp_path_factory):
    """A chain whose last variable has more configurations of parents than there are rows."""
    folder = tmp_path_factory.mktemp("awkward")
    random = np.random.default_rng(3)
    codes = random.integers(3, size=400)
    columns = {}
    for place, name in enumerate(AWKWARD):
        codes = np.where(random.random(400) < 0.5, codes, random.integers(3, size=400))
        columns[name] = np.array(LEVELS[place % 4])[codes]
    frame = pd.DataFrame(columns)
    frame.to_csv(folder / "data.csv", index=False)
    pd.DataFrame({"from": AWKWARD[:6], "to": "x"}).to_csv(folder / "arcs.csv", index=False)
    options = (
        *QUICK,
        "--require",
        folder / "arcs.csv",
        "--categorical",
        ",".join(map(str, range(1, 14))),
    )
    dagboot("analyze", folder / "data.csv", *options, "--out", folder / "out")
    return frame, folder / "out"


def test_the_parameters_are_the_shares_in_the_data(awkward):
    frame, folder = awkward
    variables = json.loads((folder / "network.json").read_text())["variables"]
    assert {variable["name"] for variable in variables} == set(AWKWARD)
    assert "otherwise" in next(each for each in variables if each["name"] == "x")["distribution"]
    for variable in variables:
        for row in variable["distribution"]["rows"]:
            cells = frame[variable["name"]][
                (frame[list(row["given"])] == list(row["given"].values())).all(axis=1)
            ]
            if len(cells) > 0:
                assert row["probabilities"] == pytest.approx(
                    [(cells == level).mean() for level in variable["levels"]]
                )


def test_pgmpy_and_pyagrum_load_the_same_probabilities(awkward):
    _, folder = awkward
    variables = json.loads((folder / "network.json").read_text())["variables"]
    reader = BIFReader(str(folder / "network.bif"))
    pgmpy, agrum = reader.get_model(), pyagrum.loadBN(str(folder / "network.bif"))
    plain = dict(zip((each["name"] for each in variables), reader.variable_names, strict=True))
    levels = {each["name"]: each["levels"] for each in variables}
    for variable in variables:
        name = plain[variable["name"]]
        for row in variable["distribution"]["rows"]:
            given = {
                plain[parent]: levels[parent].index(level) for parent, level in row["given"].items()
            }
            assert agrum.cpt(name)[given] == pytest.approx(row["probabilities"], abs=1e-6)
            table = pgmpy.get_cpds(name)
            assert table.values[
                (slice(None), *map(given.get, table.variables[1:]))
            ] == pytest.approx(row["probabilities"])


def test_both_files_give_the_same_sample_with_the_names_as_they_were(dagboot, awkward):
    frame, folder = awkward
    first, second = (
        dagboot("sample", folder / f"network.{kind}", "--rows", 200).stdout
        for kind in ("json", "bif")
    )
    assert first == second
    assert set(pd.read_csv(io.StringIO(first))) == set(frame)


def test_a_merge_writes_the_same_files_without_the_data(dagboot, awkward, tmp_path):
    dagboot("merge", awkward[1], "--out", tmp_path)
    for name in "network.json", "network.bif", "network.csv":
        assert contents(tmp_path)[name] == contents(awkward[1])[name]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"network_format": 1', '"network_format": 3', "later"),
        ('"parents": []', '"parents": ["y"]', "'y'"),
        ('"kind": "table"', '"kind": "regression"', "need the kind table"),
        ('"probabilities": [', '"probabilities": [0.5,', "a probability for each level"),
        ('"levels"', '"states"', "'levels' not found"),
        ('"rows": [', '"rows": [[', "line"),
    ],
)
def test_a_damaged_network_is_refused_with_its_place(dagboot, awkward, write, old, new, cause):
    text = (awkward[1] / "network.json").read_text()
    message = dagboot.refuses("sample", write("n.json", text.replace(old, new, 1)), "--rows", 1)
    assert "n.json" in message and cause in message


def test_codes_whose_order_misleads_have_no_sign(effects):
    frame = collider(600)
    frame["b"] = np.array([3, 1, 4, 2])[frame["b"]]
    found = effects(frame)
    assert (found["ac"]["sign"], found["bc"]["sign"]) == ("+", "mixed")
