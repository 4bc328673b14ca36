"""Copies, formulas and shares are true by construction, and so no findings."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from numpy.random import Generator
from owners import Owner, pairs

Derive = Callable[[pd.DataFrame], Any]


def measurements(random: Generator, rows: int = 500) -> pd.DataFrame:
    a = random.normal(170, 9, rows)
    columns = {
        "a": a.round(),
        "b": (0.6 * a - 30 + random.normal(0, 10, rows)).round(1),
        "c": random.lognormal(3, 0.8, rows).round(2),
        "flag": random.integers(0, 2, rows),
        "other": random.normal(size=rows).round(3),
        "town": random.choice([*"pqrstu"], rows),
    }
    return pd.DataFrame(columns)


FORMULAS: dict[str, tuple[Derive, str]] = {
    "= 'a' + 'b' + 'c'": (lambda t: (t.a + t.b + t.c).round(1), "a b c"),
    "= 'a' - 'b' - 6": (lambda t: (t.a - t.b - 6).round(1), "a b"),
    "= the mean of 'a', 'b' and 'c'": (lambda t: ((t.a + t.b + t.c) / 3).round(2), "a b c"),
    "= 10000 * 'b' / 'a'^2": (lambda t: (1e4 * t.b / t.a**2).round(1), "a b"),
    "= 'c' * 'other'": (lambda t: t.c * t.other, "c other"),
    "= 'b' * 'flag'": (lambda t: t.b * t.flag, "b flag"),
    "= 100 * 'c' / ('c' + 'b')": (lambda t: (100 * t.c / (t.b + t.c)).round(1), "b c"),
    "= 100 * ('c' / 'b' - 1)": (lambda t: (100 * (t.c - t.b) / t.b).round(1), "b c"),
    "= ('a' + 'b') / 'c'": (lambda t: ((t.a + t.b) / t.c).round(2), "a b c"),
    "= ln 'c' - ln 'b'": (lambda t: np.log(t.c / t.b).round(3), "b c"),
    "= 'other'^2": (lambda t: (t.other**2).round(4), "other"),
    "is 'a' cut at 165, 175": (lambda t: np.array([*"mxk"])[np.digitize(t.a, [165, 175])], "a"),
    "follows from 'town'": (lambda t: np.where(t.town < "s", "north", "south"), "town"),
}


@pytest.mark.parametrize("text", FORMULAS)
@pytest.mark.parametrize("gaps", [0, 0.08])
def test_a_formula_is_printed(owner: Owner, random: Generator, text: str, gaps: float) -> None:
    derive, parts = FORMULAS[text]
    table = measurements(random)
    table["x"] = derive(table)
    (check,) = (
        check
        for check in owner.inspect(table.mask(random.random(table.shape) < gaps))["checks"]
        if check["kind"] != "not_gaussian"
    )
    assert (check["kind"], check["columns"]) == ("computed", ["x", *parts.split()])
    assert check["message"].startswith(f"'x' {text}. ")


def test_a_formula_of_unrounded_parts_with_a_typo(owner: Owner, random: Generator) -> None:
    a, b = random.normal(50, 10, (2, 800))
    table = pd.DataFrame({"total": a + b, "a": a, "b": b}).round(1)
    table.loc[5, "total"] += 10
    assert owner.inspect(table)["checks"][0]["columns"] == ["total", "a", "b"]


def test_a_scale_is_the_sum_of_its_items(owner: Owner, random: Generator) -> None:
    items = pd.DataFrame(random.integers(1, 6, (600, 25))).add_prefix("q")
    assert owner.checks(items.assign(x=items.sum(axis=1))) == {"computed": {*items, "x"}}
    assert owner.checks(items) == {}


def test_a_product_of_flags(owner: Owner, random: Generator) -> None:
    treated, late = random.integers(0, 2, (2, 300))
    table = {"treated": treated, "late": late, "both": treated * late, "y": random.random(300)}
    assert owner.inspect(table)["checks"][0]["message"].startswith("'both' = 'treated' * 'late'")


def test_groups_that_lie_apart_are_no_cut(owner: Owner, random: Generator) -> None:
    species = random.integers(0, 2, 400)
    assert "computed" not in owner.checks({"species": species, "size": random.normal(9 * species)})


def test_a_close_dependence_is_no_formula(owner: Owner, random: Generator) -> None:
    a, b, noise = random.normal(size=(3, 400))
    assert owner.checks(pd.DataFrame({"a": a, "b": b, "x": a + b + 0.02 * noise}).round(3)) == {}
    before = random.binomial(14, 0.5, 400)
    assert owner.checks({"before": before, "later": before + random.integers(-1, 2, 400)}) == {}


def test_more_columns_than_rows(owner: Owner, random: Generator) -> None:
    table = pd.DataFrame(random.normal(size=(60, 400))).add_prefix("x")
    table["x205"] = table.x200 + table.x201
    table["x399"] = -1e-12 * table.x3
    data = owner.inspect(table, "--copies", "drop")
    formulas = [check["columns"] for check in data["checks"] if check["kind"] == "computed"]
    assert formulas == [["x205", "x200", "x201"]]
    assert [column["name"] for column in data["data"]["left_out"]] == ["x399"]
    assert any("more variables" in notice for notice in data["data"]["notices"])


@pytest.mark.parametrize(("columns", "is_slow"), [(199, False), (200, True)])
def test_hundreds_of_measurements_get_a_warning(owner: Owner, columns: int, is_slow: bool) -> None:
    table = pd.DataFrame(np.random.default_rng(1).normal(size=(250, columns))).add_prefix("x")
    assert any("slow" in notice for notice in owner.inspect(table)["data"]["notices"]) == is_slow


COPIES: list[Derive] = [
    lambda t: (t.c - t.c.mean()) / t.c.std(),
    lambda t: (t.c * 2.20462).round(1),
    lambda t: np.log(t.c).astype(np.float32),
    lambda t: np.log1p(t.c),
    lambda t: t.c**2,
    lambda t: t.flag - 0.5,
    lambda t: t.flag.map({0: "placebo", 1: "drug"}),
    lambda t: t.town.map(dict(zip("pqrstu", [4, 2, 6, 1, 3, 5], strict=True))),
]


@pytest.mark.parametrize("derive", COPIES)
def test_the_first_of_copies_is_kept(owner: Owner, random: Generator, derive: Derive) -> None:
    table = measurements(random)
    copied = table.assign(x=derive(table))
    data = owner.inspect(copied, "--copies", "drop")["data"]
    assert [variable["name"] for variable in data["variables"]] == [*table]
    assert any("Left out 'x' as a copy of" in notice for notice in data["notices"])
    assert owner.inspect(copied)["data"]["left_out"] == []


def test_a_full_copy_is_kept_before_a_patchy_one(owner: Owner, random: Generator) -> None:
    table = measurements(random)
    table = table.assign(x=table.c * 3, c=table.c.mask(table.index % 3 == 0))
    assert owner.inspect(table, "--copies", "drop")["data"]["left_out"][0]["name"] == "c"


def test_two_counts_that_only_grow_are_no_copies(owner: Owner, random: Generator) -> None:
    table = pd.DataFrame(random.exponential(size=(200, 2)).cumsum(axis=0), columns=[*"ab"])
    assert owner.inspect(table.round(3), "--copies", "drop")["data"]["left_out"] == []


def body_mass(random: Generator) -> pd.DataFrame:
    activity, height, noise, rest = random.normal(size=(4, 1500))
    height = (170 + 9 * height).round()
    weight = (75 + 0.45 * (height - 170) - 5 * activity + 8 * noise).round(1)
    bmi = (1e4 * weight / height**2).round(1)
    table = {"activity": activity, "height": height, "weight": weight, "bmi": bmi}
    return pd.DataFrame(table | {"glucose": 2 * bmi + 8 * rest}).round(2)


def test_a_formula_hides_no_edge_and_loses_none(owner: Owner, random: Generator) -> None:
    found = owner.analyze(body_mass(random))
    assert found.firm == found.edges.keys() == pairs("height-weight activity-weight bmi-glucose")
    listed = {frozenset((edge["from"], edge["to"])) for edge in found.learner["edges"]}
    assert not listed & pairs("bmi-height bmi-weight")
    assert found.suggested == []


def test_a_formula_that_is_kept_is_in_doubt(owner: Owner, random: Generator) -> None:
    found = owner.analyze(body_mass(random), "--copies", "keep")
    assert found.edge("bmi", "weight")["doubts"] == ["computed"]
    assert pairs("bmi-glucose") <= found.firm


def test_what_the_user_knows_goes_before_a_formula(owner: Owner, random: Generator) -> None:
    found = owner.analyze(body_mass(random), "--tiers", "bmi;weight")
    computed = found.result["settings"]["constraints"]["computed"]
    assert {(arc["from"], arc["to"]) for arc in computed} == {
        ("bmi", "weight"),
        ("height", "weight"),
    }
    assert not found.firm & pairs("bmi-weight height-weight")


def test_a_saved_run_keeps_its_formulas(owner: Owner, tmp_path: Path) -> None:
    found = owner.analyze(body_mass(np.random.default_rng(1)), "--out", tmp_path / "run")
    again = owner.dagboot.json("merge", tmp_path / "run", "--out", tmp_path / "again")
    assert again["learners"] == found.result["learners"]


@pytest.mark.parametrize(
    ("parts", "whole", "digits"), [(3, 100, 0), (5, 100, 0), (6, 1, 3), (40, 100, 2)]
)
def test_shares(owner: Owner, random: Generator, parts: int, whole: int, digits: int) -> None:
    amounts = pd.DataFrame(random.lognormal(0, 0.5, (400, parts))).add_prefix("part")
    shares = (whole * amounts.div(amounts.sum(axis=1), axis=0)).round(digits)
    table = shares.assign(other=np.log(shares.part0) + 0.3 * random.normal(size=400))
    found = owner.analyze(table)
    assert found.kinds == ["shares"] and found.check("shares")["columns"] == [*shares]
    assert found.firm == pairs("other-part0")


def test_the_owners_cases(owner: Owner, shared: Path) -> None:
    cases = shared / "cases/owners"
    copies = owner.analyze(cases / "copies-hide-effect.csv")
    assert copies.variables == ["treated", "stress"] and copies.firm == pairs("treated-stress")
    assert copies.edge("treated", "stress")["effect"]["sign"] == "-"
    ratio = owner.analyze(cases / "ratio.csv")
    assert ratio.firm == pairs("sex-height height-weight weight-activity bmi-glucose")
    assert owner.analyze(cases / "shares.csv").firm == pairs("fibre-taxon_a")
