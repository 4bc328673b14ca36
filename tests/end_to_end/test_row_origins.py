"""How the rows came to be: skipped questions, selection, censoring, waves and sorting."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from numpy.random import Generator
from owners import Owner, pairs


def ratings(latent: Any) -> Any:
    return np.digitize(latent, [-0.8, 0, 0.8])


def screened(random: Generator) -> pd.DataFrame:
    mood, first, second, a, b, c, d = random.normal(size=(7, 1500))
    table = pd.DataFrame({"low": mood + first > 0.7, "flat": mood + second > 0.7}).astype(int)
    for name, latent in {"a": a, "b": 0.7 * a + 0.7 * b, "c": c, "d": d}.items():
        table[name] = ratings(latent) * (table.low | table.flat)
    return table


def test_skipped_questions_are_gaps(owner: Owner, random: Generator) -> None:
    found = owner.analyze(screened(random))
    assert found.kinds == ["skipped"]
    assert found.check("skipped")["columns"] == ["low", "flat", *"abcd"]
    assert found.firm == pairs("low-flat a-b")
    assert found.edge("low", "flat")["effect"]["sign"] == "+"


def test_skipped_questions_that_are_kept_are_in_doubt(owner: Owner, random: Generator) -> None:
    found = owner.analyze(screened(random), "--skipped", "keep")
    assert found.firm == set() and all(e["doubts"] == ["skipped"] for e in found.edges.values())


def test_tick_boxes_behind_a_gate(owner: Owner, random: Generator) -> None:
    job = random.choice(["employed", "retired", "student"], 700, p=[0.6, 0.2, 0.2])
    table = {"job": job}
    for name, share in {"Bus": 0.4, "Car": 0.6, "Ferry": 0.02, "Train": 0.3}.items():
        table[f"To work by - {name}"] = np.where(
            (job == "employed") & (random.random(700) < share), name, ""
        )
    found = owner.analyze(table)
    assert found.check("skipped")["columns"] == [*table] and found.firm == set()
    assert "'retired'" in found.check("skipped")["message"]


@pytest.mark.parametrize("filler", [0, -1, 1, 99, "not applicable"])
def test_a_gate_is_not_computed_from_its_questions(
    owner: Owner, random: Generator, filler: Any
) -> None:
    works = random.random(600) < 0.6
    answers = pd.DataFrame(random.integers(1, 6, (600, 3)), columns=[*"abc"]).astype(object)
    answers.loc[~works] = filler
    found = owner.checks({"works": works.astype(int), **answers}, "--na", "NA")
    assert found["skipped"] == {"works", *"abc"} and "computed" not in found


def test_two_ratings_screen_by_their_total(owner: Owner, random: Generator) -> None:
    table = pd.DataFrame(random.integers(0, 4, (900, 7)), columns=[*"xyabcde"])
    table.loc[table.x + table.y < 3, [*"abcde"]] = 0
    found = owner.analyze(table)
    assert "'x' and 'y' add up to at most 2" in found.check("skipped")["message"]
    assert found.firm == set()


def test_a_strong_effect_is_no_skip(owner: Owner, random: Generator) -> None:
    ill = random.random(1000) < 0.4
    signs = {name: (random.random(1000) < np.where(ill, 0.8, 0.05)).astype(int) for name in "abcd"}
    assert owner.checks({"ill": ill.astype(int), **signs}) == {}


@pytest.mark.parametrize("side", [1, -1])
def test_selected_by_a_total(owner: Owner, random: Generator, side: int) -> None:
    latent = random.normal(size=(4000, 6))
    latent[:, 1] = 0.7 * (latent[:, 0] + latent[:, 1])
    items = pd.DataFrame(ratings(latent[:, :5]), columns=[*"abcde"])
    table = items.assign(other=items.c + latent[:, 5])
    total = items.sum(axis=1)
    found = owner.analyze(table[total >= 9] if side > 0 else table[total <= 6])
    assert found.check("selected")["columns"] == [*"abcde"]
    assert ("never below 9" if side > 0 else "never above 6") in found.check("selected")["message"]
    assert found.firm <= pairs("a-b c-other")
    spared = {pair for pair, edge in found.edges.items() if "selected" not in edge["doubts"]}
    assert {pair for pair in spared if "other" not in pair} == pairs("a-b")
    assert pairs("c-other") <= spared
    assert "selected" not in owner.checks(table)


def test_selected_by_two_marks(owner: Owner, random: Generator) -> None:
    table = pd.DataFrame(random.normal(500, 100, (2000, 4)), columns=[*"wxyz"]).round()
    assert owner.checks(table[table.w + table.z >= 1050]) == {"selected": {"w", "z"}}
    assert owner.checks(table.assign(z=table.z - table.w)) == {}


def test_opposed_columns_are_seldom_called_selected(owner: Owner) -> None:
    fired = 0
    for seed in range(10):
        random = np.random.default_rng(seed)
        latent = random.normal(size=(400, 1)) * [1, -1, 1, -1] + 0.7 * random.normal(size=(400, 4))
        even, noise = random.random((2, 400))
        table = pd.DataFrame(np.exp(latent / 2), columns=[*"abcd"]).assign(
            u=even, v=0.7 * noise - even
        )
        fired += "selected" in owner.checks(table.round(3))
    assert fired == 0


def cohort(random: Generator) -> pd.DataFrame:
    frailty, entry = random.normal(size=1200), random.uniform(0, 48, 1200)
    death = random.exponential(30 * np.exp(-0.6 * frailty))
    return pd.DataFrame(
        {
            "frailty": frailty.round(2),
            "drug": np.where(entry + random.normal(0, 6, 1200) > 24, "new", "old"),
            "months": np.minimum(death, 50 - entry).round(1),
            "died": (death < 50 - entry).astype(int),
        }
    )


def test_censored_times_become_one_risk(owner: Owner, random: Generator) -> None:
    table = cohort(random)
    found = owner.analyze(table)
    assert found.check("censored")["columns"] == ["months", "died"] and found.firm == set()
    assert found.suggested == ["--survival", "months,died"]
    mended = owner.analyze(table, *found.suggested)
    assert mended.kinds == [] and mended.firm == mended.edges.keys() == pairs("frailty-died")
    assert mended.edge("frailty", "died")["effect"]["sign"] == "+"


@pytest.mark.parametrize(
    ("name", "levels", "given"),
    [
        ("status", [1, 2], "status"),
        ("status", ["living", "deceased"], "status"),
        ("censored", [1, 0], "censored"),
        ("end", ["b", "a"], "end=a"),
    ],
)
def test_the_risk_is_the_event_less_the_hazard(
    owner: Owner, name: str, levels: list[Any], given: str
) -> None:
    table = {"t": [1, 2, 2, 3, 4], name: [levels[event] for event in (1, 1, 0, 1, 0)]}
    path = owner.save(table | {"x": [0.1, 0.5, 0.3, 0.2, 0.9]})
    # The hazard adds 1/5, 1/4 and 1/2.
    assert "-0.95 to 0.8\n" in owner.dagboot("inspect", path, "--survival", f"t,{given}").stdout


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("months", "a time and its event"),
        ("months,dyed", "did you mean 'died'"),
        ("died,months", "name the time first"),
        ("months,drug", "'drug=old'"),
        ("months,died=2", "but not '2'"),
        ("frailty,died", "below 0"),
    ],
)
def test_a_bad_survival_is_refused(owner: Owner, given: str, words: str) -> None:
    path = owner.save(cohort(np.random.default_rng(1)))
    assert words in owner.dagboot.refuses("inspect", path, "--survival", given)


def test_a_time_needs_its_event(owner: Owner, random: Generator) -> None:
    table = cohort(random)
    assert "censored" not in owner.checks(table.rename(columns={"months": "years of school"}))
    assert "censored" not in owner.checks(table.rename(columns={"died": "smoker"}))
    week = np.ceil(random.exponential(80, 500))
    ended = {"week": np.minimum(week, 52), "arrest": (week < 52).astype(int)}
    assert owner.checks(ended)["censored"] == {"week", "arrest"}


def panel(random: Generator, names: list[str]) -> pd.DataFrame:
    table, state = {}, np.zeros((2, 800))
    for name in names:
        state = 0.7 * state + 0.3 * state[[0, 0]] * [[0], [1]] + random.normal(size=(2, 800))
        table |= {name.format("stress"): state[0], name.format("sleep"): state[1]}
    return pd.DataFrame(table).round(2)


@pytest.mark.parametrize(
    "names",
    [
        ["{}_w1", "{}_w2", "{}_w10"],
        ["T0 {}", "T1 {}", "T2 {}"],
        ["{}2018", "{}2020"],
        ["{}_baseline", "{}_6m", "{}_12m"],
        ["pre; {}", "post; {}"],
        ["{}1", "{}2", "{}3"],
    ],
)
def test_waves_give_tiers(owner: Owner, random: Generator, names: list[str]) -> None:
    table = panel(random, names)
    wave = {column: place // 2 for place, column in enumerate(table)}
    found = owner.analyze(table[[*table][::-1]])
    assert found.kinds == ["waves"]
    mended = owner.analyze(table, *found.suggested)
    tiers = mended.result["settings"]["constraints"]["tiers"]
    assert tiers == [sorted(c for c in table if wave[c] == n) for n in range(len(names))]
    assert mended.kinds == []


def test_numbered_items_are_no_waves(owner: Owner, random: Generator) -> None:
    table = {
        f"{scale}{item}": trait + random.normal(size=500)
        for scale, trait in zip(("anxiety", "warmth"), random.normal(size=(2, 500)), strict=True)
        for item in (1, 2, 3, 4)
    }
    assert owner.checks(table) == {}


@pytest.mark.parametrize("rows", [120, 900])
def test_sorted_rows_are_no_series(owner: Owner, random: Generator, rows: int) -> None:
    pay = random.normal(size=rows)
    close = {name: pay + 0.15 * random.normal(size=rows) for name in ("low", "high")}
    table = pd.DataFrame({"pay": (4 * pay).round(), **close, "arm": random.choice([*"ab"], rows)})
    for keys in ["pay"], ["low"], ["arm", "pay"], ["arm", "pay", "high"]:
        assert "serial" not in owner.checks(table.sort_values(keys, ascending=False))
    mended_by_hand = table.sort_values("low").reset_index(drop=True)
    mended_by_hand.loc[rows // 2, ["pay", "low", "high"]] = [8, 2.0, 2.1]
    assert "serial" not in owner.checks(mended_by_hand)


def test_the_owners_cases(owner: Owner, shared: Path) -> None:
    cases = shared / "cases/owners"
    skipped = owner.analyze(cases / "skipped.csv")
    assert skipped.firm == pairs("sad-no_interest sleep-fatigue")
    assert skipped.edge("sad", "no_interest")["effect"]["sign"] == "+"
    assert owner.analyze(cases / "tick-boxes-not-asked.csv").firm == set()
    selected = owner.analyze(cases / "selected.csv")
    assert "never below 11" in selected.check("selected")["message"]
    assert selected.firm <= pairs("q1-q2 q3-q4")
    censored = owner.analyze(cases / "censored.csv")
    mended = owner.analyze(cases / "censored.csv", *censored.suggested)
    assert mended.firm == pairs("age-died stage-died")
    tiers = (cases / "wide-panel-tiers.txt").read_text().split()
    assert owner.analyze(cases / "wide-panel.csv").suggested == ["--tiers", ";".join(tiers)]
    for name in "strep_tb.csv", "recent_grads.csv":
        assert "serial" not in owner.checks(shared / "outside/tables" / name)
