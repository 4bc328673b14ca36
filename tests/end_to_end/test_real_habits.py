"""What real tables do: cut points, dummies, tick boxes and codes, and how the summary tells it."""

import shlex
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from graded import QUICK
from numpy.random import Generator
from owners import Owner, pairs


def test_a_fixed_total_leaves_its_formula_out_of_the_edges(owner: Owner) -> None:
    random = np.random.default_rng(1)
    study, work = random.integers(6, 20, 600), random.integers(0, 40, 600)
    table = {"study": study, "work": work, "age": study + work + 6}
    assert owner.analyze(table).edges == {}
    # With age first, study may follow from it, but work is what remains.
    assert not pairs("age-work study-work") <= set(owner.analyze(table, "--fixed", "age").edges)


def test_a_cut_point_leaves_its_measurement_in_order(owner: Owner, random: Generator) -> None:
    weeks, noise = random.normal(size=(2, 1000))
    table = pd.DataFrame({"weeks": (39 + 2.5 * weeks).round(), "weight": weeks + noise})
    table["early"] = np.where(table.weeks < 36, "yes", "no")
    asked = ("analyze", owner.save(table), *QUICK)
    assert "labels" not in owner.dagboot(*asked).stderr
    effect = owner.analyze(table).edge("weeks", "weight")["effect"]
    assert effect["sign"] == "+" and effect["size"] == pytest.approx(0.7, abs=0.06)


@pytest.mark.parametrize(("peak", "sign"), [(1.2, "+"), (0, "mixed")])
def test_a_link_that_mostly_rises_keeps_its_sign(
    owner: Owner, random: Generator, peak: float, sign: str
) -> None:
    years = random.uniform(-2, 2, 1500)
    table = {"years": years, "pay": random.normal(size=1500) - (years - peak) ** 2}
    effect = owner.analyze(table, "--fixed", "years").edge("years", "pay")["effect"]
    assert effect["sign"] == sign and effect["shape"] != "straight"


def test_a_column_read_as_labels_keeps_a_rising_sign(owner: Owner, random: Generator) -> None:
    grade, (first, second) = random.integers(1, 7, 1500), random.normal(size=(2, 1500))
    table = {"grade": grade, "pay": 0.4 * grade + first, "nights": 1.5 * (grade % 2) + second}
    found = owner.analyze(table)
    signs = [found.edge("grade", other)["effect"]["sign"] for other in ("pay", "nights")]
    assert signs == ["+", "mixed"]


def test_dummies_side_by_side_are_one_category(owner: Owner, random: Generator) -> None:
    trade = random.integers(4, size=600)
    table = {name: (trade == code) * 1 for code, name in enumerate(["farm", "shop", "mill"])}
    found = owner.analyze(table | {"pay": (trade == 1) + random.normal(size=600)})
    assert found.variables == ["farm/shop/mill", "pay"]
    assert found.firm == pairs("farm/shop/mill-pay")


def test_two_flags_that_exclude_each_other_stay_apart(owner: Owner, random: Generator) -> None:
    kind = random.integers(3, size=600)
    table = {"male": (kind == 0) * 1, "pregnant": (kind == 1) * 1, "x": random.normal(size=600)}
    assert owner.analyze(table).variables == [*table]


@pytest.mark.parametrize("strays", [0, 2])
def test_a_none_of_these_box_is_no_variable(owner: Owner, random: Generator, strays: int) -> None:
    pies = ["apple", "cherry", "pecan", "plum"]
    table = pd.DataFrame(random.random((800, 4)) < 0.35, columns=pies)
    table["nothing"] = ~table.any(axis=1) & (random.random(800) < 0.98)
    table.loc[table.index[table.apple][:strays], "nothing"] = True
    found = owner.analyze(table * 1)
    assert found.variables == pies and found.firm == set()
    assert set(found.check("computed")["columns"]) == {*table}
    kept = owner.analyze(table * 1, "--copies", "keep")
    assert kept.variables == [*table] and kept.firm == set()


def test_a_trait_that_excludes_some_ticks_stays(owner: Owner, random: Generator) -> None:
    male = random.random(1000) < 0.5
    table = {name: (random.random(1000) < 0.2) & ~male for name in ("pill", "births", "scan")}
    flags = pd.DataFrame(table | {"male": male}).astype(int)
    assert owner.inspect(flags, "--copies", "drop")["data"]["left_out"] == []


def test_tick_boxes_far_behind_their_gate(owner: Owner, random: Generator) -> None:
    asked = np.arange(900) >= 70
    table = {"celebrates": np.where(asked, "Yes", "No")}
    table["dish"] = np.where(asked, random.choice(["ham", "tofu", "turkey"], 900), "")
    table |= {f"other {letter}": random.normal(size=900) for letter in "abcdefgh"}
    boxes = ["Beans", "Carrots", "Corn", "Rolls", "Squash", "Yams"]
    for box in boxes:
        table[f"Sides - {box}"] = np.where(asked & (random.random(900) < 0.7), box, "")
    found = owner.analyze(pd.DataFrame(table).sample(frac=1, random_state=1))
    assert set(found.check("skipped")["columns"]) >= {f"Sides - {box}" for box in boxes}
    assert found.firm == set()


def test_formulas_bring_no_hidden_factor(owner: Owner, random: Generator) -> None:
    table = pd.DataFrame(random.normal(50, 10, (800, 8)), columns=[*"abcdefgh"]).round(1)
    for before, name in pairwise("abcdefgh"):
        table[name] = (table[name] + 0.5 * table[before]).round(1)
    found = owner.analyze(table.assign(total=table.a + table.b + table.c, gap=table.a - table.d))
    assert found.kinds.count("computed") == 2 and found.learner["hidden_factors"] == []
    assert found.firm == pairs("a-b b-c c-d d-e e-f f-g g-h")


@pytest.mark.parametrize(("name", "is_code"), [("race", 1), ("region", 1), ("rooms", 0)])
def test_numbers_named_like_a_category_are_codes(owner: Owner, name: str, is_code: int) -> None:
    random = np.random.default_rng(1)
    table = {name: random.integers(1, 15, 600), "x": random.normal(size=600)}
    variable = owner.inspect(table)["data"]["variables"][0]
    assert (variable["name"], variable["type"]) == (name, ["continuous", "categorical"][is_code])


def test_many_notes_come_under_headings(owner: Owner) -> None:
    random = np.random.default_rng(1)
    table = pd.DataFrame({"id": range(200), "site": "a", "x": random.normal(size=200)})
    table["size"] = random.choice(["small", "medium", "large"], 200)
    assert "How the cells" not in owner.dagboot("analyze", owner.save(table), *QUICK).stderr
    table = table.assign(twin=2 * table.x, mark=random.integers(1, 5, 200))
    notes = owner.dagboot("analyze", owner.save(table), *QUICK).stderr
    changing, reading = notes.split("note: How the cells were read:\n")
    assert changing.startswith("note: What may change the answer:\n")
    assert changing.count("Left out") == 3 and "Read " not in changing
    assert "'small' < 'medium' < 'large'" in reading and "Left out" not in reading


def test_by_construction_comes_after_the_answer(owner: Owner, report: Any) -> None:
    a, b, noise = np.random.default_rng(1).normal(size=(3, 400)).round(2)
    asked = ("analyze", owner.save({"a": a, "b": b, "sum": a + b, "y": a + noise}), *QUICK)
    answer, aside = owner.dagboot(*asked).stdout.split("By construction\n")
    assert "Firm:" in answer and "Warnings" not in answer and "'sum' = 'a' + 'b'" in aside
    assert "By construction" in report(*asked).find("body").get_attribute("textContent")
    kept = owner.dagboot(*asked, "--copies", "keep").stdout
    assert kept.index("'sum' = 'a' + 'b'") < kept.index("The network has")


def test_the_pasted_command_takes_more_lags(owner: Owner, random: Generator) -> None:
    x, y = random.normal(size=(2, 800))
    for step in range(2, 800):
        x[step] += 0.6 * x[step - 2]
    path = owner.save({"x": x, "y": y})
    summary = owner.dagboot("analyze", path, *QUICK, "--lags", 1).stdout
    _, *command = shlex.split(summary.split("advice, run:\n")[1].splitlines()[0])
    assert command[-2:] == ["--lags", "2"]
    mended = owner.dagboot.json(*command)
    assert mended["checks"] == [] and mended["suggested_options"] == []
    assert [edge["from"] for edge in mended["learners"][0]["network"]] == ["x[t-2]"]


@pytest.mark.parametrize("rows", [500, 5000])
def test_words_of_different_scales_are_no_total(
    owner: Owner, shared: Path, write: Any, rows: int
) -> None:
    for seed in 1, 2, 3:
        drawn = owner.dagboot(
            "sample", shared / "networks/alarm.bif", "--rows", rows, "--seed", seed
        )
        assert "selected" not in owner.checks(write("alarm.csv", drawn.stdout))
