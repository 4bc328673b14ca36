"""--outcome lists what bears on one variable, with the links that a network omits."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from folders import saved_result
from graded import QUICK
from names import HOSTILE_NAMES
from numpy.random import Generator
from owners import Analysis, Owner


def trial(random: Generator, size: float = 0.14, rows: int = 450) -> pd.DataFrame:
    """In these very rows, treated and y correlate by `size`, and y goes with nothing else."""
    treated = random.permutation(np.arange(rows) % 2)
    age, score, noise = random.normal(size=(3, rows))
    others = np.column_stack([np.ones(rows), treated, age, score])
    noise -= others @ np.linalg.lstsq(others, noise)[0]
    y = size * (2 * treated - 1) + np.sqrt(1 - size**2) * noise / noise.std()
    return pd.DataFrame({"treated": treated, "age": age, "score": score, "y": y}).round(3)


def links(found: Analysis) -> dict[str, Any]:
    return {link["variable"]: link for link in found.learner["outcome"]["links"]}


def width(link: dict[str, Any]) -> float:
    return float(link["effect"]["upper"] - link["effect"]["lower"])


def test_a_weak_link_is_listed_though_it_is_no_firm_edge(owner: Owner, random: Generator) -> None:
    found = owner.analyze(trial(random), "--outcome", "y")
    assert found.firm == set() and [*links(found)] == ["treated"]
    link = links(found)["treated"]
    assert link["effect"]["sign"] == "+" and 0 < link["effect"]["lower"] < 0.14
    assert link["effect"]["size"] == pytest.approx(0.14, abs=0.015)
    assert 0.001 < link["p"] < 0.008 and link["strength"] < 0.5
    assert link["p_adjusted"] == pytest.approx(3 * link["p"], rel=0.01)


def test_no_link_depends_on_a_direction_that_the_data_leaves_open(owner: Owner) -> None:
    chain = np.random.default_rng(1).normal(size=(800, 4)).cumsum(axis=1)
    table = pd.DataFrame(chain, columns=[*"abcd"]).round(3)
    for outcome, neighbours in zip("abcd", ["b", "ac", "bd", "c"], strict=True):
        found = links(owner.analyze(table, "--outcome", outcome))
        assert {name for name, link in found.items() if link["p"] < 1e-4} == set(neighbours)


@pytest.mark.parametrize("rows", [100, 1600])
def test_no_link_comes_with_the_size_that_could_be_missed(owner: Owner, rows: int) -> None:
    table = trial(np.random.default_rng(1), 0, rows)
    outcome = owner.analyze(table, "--outcome", "y").learner["outcome"]
    # Power of 80% at 5% over three candidates.
    detectable = np.tanh((2.394 + 0.842) / np.sqrt(rows - 3))
    assert outcome["links"] == []
    assert outcome["smallest_detectable"] == pytest.approx(detectable, rel=0.03)
    summary = owner.dagboot("analyze", owner.path, *QUICK, "--outcome", "y").stdout
    assert "No variable clearly bears on y" in summary


def test_a_fixed_column_leads_whatever_its_p(owner: Owner, random: Generator) -> None:
    table = trial(random, 0)
    found = links(
        owner.analyze(table.assign(y=table.y + table.age), "--outcome", "y", "--fixed", "treated")
    )
    assert [*found] == ["treated", "age"] and found["treated"]["p"] > 0.05
    assert found["treated"]["effect"]["lower"] < 0 < found["treated"]["effect"]["upper"]


def test_a_mediator_is_not_held_fixed_for_a_fixed_column(owner: Owner, random: Generator) -> None:
    arm, first, second = random.normal(size=(3, 800))
    table = {"arm": arm, "marker": arm + first, "y": arm + first + second}
    asked = ("--outcome", "y", "--tiers", "arm;marker;y")
    assert [*links(owner.analyze(table, *asked))] == ["marker"]
    link = links(owner.analyze(table, *asked, "--fixed", "arm"))["arm"]
    assert link["held_fixed"] == [] and link["effect"]["size"] == pytest.approx(3**-0.5, abs=0.07)


def test_a_yes_no_outcome_and_a_category(owner: Owner, random: Generator) -> None:
    dose, idle, noise = random.normal(size=(3, 1500))
    ward = random.choice(["east", "north", "west"], 1500)
    ill = -dose + 1.5 * (ward == "north") + noise > 0.5
    table = {"dose": dose, "idle": idle, "ward": ward}
    found = links(owner.analyze(table | {"ill": np.where(ill, "yes", "no")}, "--outcome", "ill"))
    signs = {name: link["effect"]["sign"] for name, link in found.items()}
    assert signs == {"dose": "-", "ward": "mixed"}


@pytest.mark.parametrize("is_yes_no", [False, True])
def test_a_u_is_a_link(owner: Owner, is_yes_no: bool) -> None:
    heat, idle, noise = np.random.default_rng(1).normal(size=(3, 1500))
    ill = np.where(heat**2 + noise > 1.5, "yes", "no") if is_yes_no else heat**2 + noise
    found = links(owner.analyze({"heat": heat, "idle": idle, "ill": ill}, "--outcome", "ill"))
    assert [*found] == ["heat"] and found["heat"]["effect"]["sign"] == "mixed"


def test_a_hidden_factor_does_not_read_as_no_link(owner: Owner) -> None:
    common, *own = np.random.default_rng(1).normal(size=(9, 1000))
    path = owner.save({f"q{number}": common + noise for number, noise in enumerate(own)})
    summary = " ".join(owner.dagboot("analyze", path, *QUICK, "--outcome", "q0").stdout.split())
    section, network = summary.split("The network has")
    assert "1 hidden factor" in network and "hidden factor" in section


def test_the_parts_of_a_computed_outcome_are_no_links(owner: Owner, random: Generator) -> None:
    table = trial(random, 0.4)
    table["high"] = np.where(table.y > 0.3, "yes", "no")
    assert [*links(owner.analyze(table, "--outcome", "high"))] == ["treated"]


def test_of_copies_the_outcome_is_kept(owner: Owner) -> None:
    table = trial(np.random.default_rng(1))
    found = owner.analyze(table.assign(twin=2 * table.y), "--outcome", "twin")
    assert found.variables == ["treated", "age", "score", "twin"] and [*links(found)] == ["treated"]


def test_gaps_widen_the_interval(owner: Owner, random: Generator) -> None:
    table = trial(random, 0.3, 1200)
    whole = links(owner.analyze(table, "--outcome", "y"))["treated"]
    table["y"] = table.y.mask(random.random(1200) < 0.45)
    patchy = links(owner.analyze(table, "--outcome", "y"))["treated"]
    assert patchy["effect"]["size"] == pytest.approx(0.3, abs=0.08)
    assert 1.1 < width(patchy) / width(whole) < 1.8


def test_a_subjects_repeated_rows_add_no_evidence(owner: Owner, random: Generator) -> None:
    table = trial(random, 0.1, 120).rename_axis("patient").reset_index()
    table = table.loc[table.index.repeat(8)]
    table[["age", "score", "y"]] += random.normal(0, 0.2, (960, 3))
    asked = ("--outcome", "y", "--fixed", "treated")
    assert links(owner.analyze(table, *asked, "--drop", "patient"))["treated"]["p"] < 0.01
    found = owner.analyze(table, *asked, "--cluster", "patient")
    assert [*links(found)] == ["treated"] and 0.15 < links(found)["treated"]["p"] < 0.5
    assert found.learner["outcome"]["smallest_detectable"] > 0.2


def test_weights_count_as_rows(owner: Owner) -> None:
    counts = {"arm": [*"aabb"], "well": ["no", "yes"] * 2, "n": [120, 80, 90, 110]}
    link = links(owner.analyze(counts, "--weights", "n", "--outcome", "well"))["arm"]
    assert link["effect"]["size"] == pytest.approx(0.15, abs=0.01) and 0.001 < link["p"] < 0.005


def test_yesterday_bears_on_today(owner: Owner, random: Generator) -> None:
    rain, idle, noise = random.normal(size=(3, 500))
    table = {"rain": rain, "idle": idle, "river": np.roll(rain, 1) + noise}
    found = links(owner.analyze(table, "--lags", 1, "--outcome", "river"))
    assert [*found] == ["rain[t-1]"]
    assert found["rain[t-1]"]["effect"]["size"] == pytest.approx(0.5**0.5, abs=0.06)


@pytest.mark.parametrize("factors", [0, "auto"])
def test_a_forbidden_edge_is_still_a_link(owner: Owner, write: Any, factors: object) -> None:
    arcs = write("arcs.csv", "from,to\ntreated,y\ny,treated\n")
    asked = ("--outcome", "y", "--forbid", arcs, "--hidden-factors", factors)
    found = owner.analyze(trial(np.random.default_rng(1), 0.4), *asked)
    assert found.edges == {} and links(found)["treated"]["strength"] == 0


def test_the_same_on_any_threads_and_from_the_folder(owner: Owner, tmp_path: Path) -> None:
    random = np.random.default_rng(1)
    table = trial(random, 0.3)
    path = owner.save(table.mask(random.random(table.shape) < 0.05))
    asked = ("analyze", path, *QUICK, "--outcome", "y")
    one = owner.dagboot.result(*asked, "--threads", 1)
    assert one["learners"][0]["outcome"]["links"][0]["variable"] == "treated"
    for _ in range(2):
        assert owner.dagboot.result(*asked, "--threads", 2, "--out", tmp_path / "out") == one
    assert saved_result(tmp_path / "out") == one


def test_a_folder_never_answers_for_another_outcome(owner: Owner, tmp_path: Path) -> None:
    path = owner.save(trial(np.random.default_rng(1)))
    saved = ("analyze", path, *QUICK, "--out", tmp_path / "out")
    owner.dagboot(*saved, "--outcome", "y")
    assert "outcome" in owner.dagboot.refuses(*saved, "--outcome", "age")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--outcome", "Y"), "'y'"),
        (("--outcome", "site"), "constant"),
        (("--outcome", "patient_id"), "identifier"),
        (("--outcome", "y", "--drop", "y"), "left out"),
    ],
)
def test_a_bad_outcome_is_refused(owner: Owner, options: tuple[str, ...], words: str) -> None:
    table = trial(np.random.default_rng(1))
    path = owner.save(table.assign(site="a", patient_id=table.index))
    message = owner.dagboot.refuses("analyze", path, *QUICK, *options)
    assert "--outcome" in message and words in message


@pytest.mark.parametrize("size", [0, 0.14])
def test_query_tells_of_a_link_that_the_graphs_omit(
    owner: Owner, tmp_path: Path, size: float
) -> None:
    owner.analyze(trial(np.random.default_rng(1), size), "--out", tmp_path / "out")
    asked = ("query", tmp_path / "out", "--from", "treated", "--to", "y")
    assert owner.dagboot.json(*asked)["results"][0]["connected"] < 0.5
    summary = " ".join(owner.dagboot(*asked).stdout.split())
    assert ("In the data the two are related (+0.14" in summary) == (size > 0)
    assert "no edge is not evidence of no effect" in summary


@pytest.mark.parametrize(
    ("path", "arm", "outcome", "size"),
    [
        ("cases/owners/small-trial-effect.csv", "treated", "outcome", 0.15),
        ("outside/tables/strep_tb.csv", "arm", "improved", 0.36),
    ],
)
def test_the_treatment_leads_in_a_trial(
    owner: Owner, shared: Path, path: str, arm: str, outcome: str, size: float
) -> None:
    asked = ("--outcome", outcome, "--fixed", arm)
    first = owner.analyze(shared / path, *asked).learner["outcome"]["links"][0]
    assert first["variable"] == arm and first["p"] < 0.003 and first["effect"]["lower"] > 0
    assert first["effect"]["size"] == pytest.approx(size, abs=0.02)
    summary = owner.dagboot("analyze", shared / path, *QUICK, *asked).stdout
    assert summary.index(f"What bears on {outcome}") < summary.index("The network has")


def test_the_report_lists_the_links_and_names_stay_text(owner: Owner, report: Any) -> None:
    table = trial(np.random.default_rng(1), 0.3)
    table["y"] -= table.age
    treated, age, y = HOSTILE_NAMES[1], HOSTILE_NAMES[5], HOSTILE_NAMES[2]
    path = owner.save(table.rename(columns={"treated": treated, "age": age, "y": y}))
    page = report("analyze", path, *QUICK, "--outcome", y)
    found = page.result["learners"][0]["outcome"]["links"]
    assert [link["variable"] for link in found] == [age, treated]
    assert page.texts("#outcome .row-name title") == [age, treated]
    assert page.column("#outcome-table", 1) == [link["effect"]["words"] for link in found]
    for shown, link in zip(page.column("#outcome-table", 2), found, strict=True):
        assert f"{abs(link['effect']['size']):.2f}" in shown
    assert y in page.find("#outcome").text
    assert page.browser.execute_script("return window.hacked") is None


def test_the_report_shows_each_p(owner: Owner, report: Any) -> None:
    page = report("analyze", owner.save(trial(np.random.default_rng(1))), *QUICK, "--outcome", "y")
    (link,) = page.result["learners"][0]["outcome"]["links"]
    assert page.column("#outcome-table", 3) == [f"{link['p']:.2g}"]
    assert page.column("#outcome-table", 4) == [f"{link['p_adjusted']:.2g}"]
