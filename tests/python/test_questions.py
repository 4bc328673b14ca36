"""Outcomes, effects and groups, and results that outlive their process."""

import pickle

import numpy as np
import pandas as pd
import pytest

import dagboot

QUICK = {"replicates": 20, "chance": 5}
ORDER = ["age", "dose", "pressure"]


@pytest.fixture(scope="module")
def clinic():
    """A unit of dose takes 0.6 from pressure. It changes sleep in ward b alone."""
    random = np.random.default_rng(1)
    age, ward = random.normal(50, 10, 800), random.choice(["a", "b"], 800)
    dose = 0.5 * age + random.normal(0, 5, 800)
    columns = {
        "age": age,
        "dose": dose,
        "pressure": 100 + 0.5 * age - 0.6 * dose + random.normal(0, 3, 800),
        "sleep": (ward == "b") * (dose - 25) + random.normal(0, 6, 800),
        "ward": ward,
    }
    return pd.DataFrame(columns).round(2)


def test_an_effect_is_the_programs(clinic, program, tmp_path):
    found = dagboot.effect(clinic, "dose", "pressure", tiers=ORDER, **QUICK)
    assert found.decided and found.lower < found.estimate < found.upper
    assert found.estimate == pytest.approx(-0.6, abs=0.07)
    assert "age" in found.alternatives.adjusted_for[0] and found.levels.empty
    clinic.to_csv(tmp_path / "clinic.csv", index=False)
    options = "--from dose --to pressure --tiers age;dose;pressure --replicates 20 --chance 5"
    expected = program.json("effect", tmp_path / "clinic.csv", *options.split())
    assert (found.estimate, found.lower) == (expected["estimate"], expected["lower"])


def test_an_open_direction_has_no_estimate(clinic):
    found = dagboot.effect(clinic[["age", "dose"]], "dose", "age", **QUICK)
    assert not found.decided and found.estimate is None and len(found.alternatives) == 2


def test_what_bears_on_an_outcome(clinic):
    links = dagboot.analyze(clinic, outcome="pressure", **QUICK).outcome
    assert dict(zip(links.variable, links.sign, strict=True)) == {"age": "+", "dose": "-"}
    with pytest.raises(dagboot.InputError, match="outcome="):
        dagboot.analyze(clinic, **QUICK).outcome.head()


def test_groups_differ_in_the_edge_that_one_lacks(clinic):
    found = dagboot.groups(clinic, "ward", **QUICK)
    clearest = found.differences.head(2).set_index("group")
    assert {clearest["from"]["a"], clearest["to"]["a"]} == {"dose", "sleep"}
    assert clearest["size"]["b"] > 0.4 > abs(clearest["size"]["a"])
    assert set(found.networks.group) == {"a", "b"} and found.distance > found.chance_distance
    with pytest.raises(dagboot.InputError, match="'ward'"):
        dagboot.groups(clinic, "wart")


def test_a_pickled_result_is_whole(clinic, tmp_path):
    found = dagboot.analyze(clinic, outcome="pressure", progress=lambda *_: None, **QUICK)
    again = pickle.loads(pickle.dumps(found))
    assert repr(again) == repr(found) and again.to_dict() == found.to_dict()
    assert again.to_svg() == found.to_svg()
    first, second = (dagboot.query(each, "age", "pressure").to_dict() for each in (again, found))
    assert first == second
    again.save(tmp_path / "saved")
    assert dagboot.load(tmp_path / "saved").network.equals(found.network)


@pytest.mark.parametrize(
    "ask",
    [
        dagboot.learn,
        lambda data: dagboot.effect(data, "dose", "pressure", **QUICK),
        lambda data: dagboot.groups(data, "ward", **QUICK),
        lambda data: dagboot.query(dagboot.run(data, "hc", 5), "age", "dose"),
        lambda _: dagboot.benchmark("random:nodes=5", ["hc"], rows=100, repeats=2, replicates=3),
    ],
)
def test_every_other_answer_can_be_pickled(clinic, ask):
    found = ask(clinic)
    again = pickle.loads(pickle.dumps(found))
    assert repr(again) == repr(found) and again.to_dict() == found.to_dict()
