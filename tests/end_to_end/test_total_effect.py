"""`dagboot effect`: how much one variable would change with another, in the file's units."""

import re
import shlex
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from folders import contents, logged_replicates, saved_result
from graded import QUICK
from names import HOSTILE_NAMES
from numpy.random import Generator
from owners import Owner

ORDER = ("--tiers", "age;dose;marker;pressure")


def clinic(random: Generator, rows: int = 1000) -> pd.DataFrame:
    """A unit of dose adds 0.2 to pressure, and takes 0.8 away through marker. Age moves both."""
    age = random.normal(50, 10, rows)
    dose = 0.5 * age + random.normal(0, 5, rows)
    marker = 0.8 * dose + random.normal(0, 4, rows)
    pressure = 100 + 0.5 * age + 0.2 * dose - marker + random.normal(0, 3, rows)
    return pd.DataFrame({"age": age, "dose": dose, "marker": marker, "pressure": pressure}).round(2)


def asking(owner: Owner, table: Any, cause: str, outcome: str) -> tuple[object, ...]:
    return ("effect", owner.save(table), *QUICK, "--from", cause, "--to", outcome)


def effect(owner: Owner, table: Any, cause: str, outcome: str, *options: object) -> Any:
    return owner.dagboot.json(*asking(owner, table, cause, outcome), *options)


def summary(owner: Owner, table: Any, cause: str, outcome: str, *options: object) -> str:
    return " ".join(owner.dagboot(*asking(owner, table, cause, outcome), *options).stdout.split())


def width(change: dict[str, float]) -> float:
    return change["upper"] - change["lower"]


def assert_near(change: dict[str, float], truth: float, widest: float) -> None:
    """Within three standard errors, of which the interval may not have too many."""
    assert change["lower"] < change["estimate"] < change["upper"] < change["lower"] + widest
    assert change["estimate"] == pytest.approx(truth, abs=0.77 * width(change))


def test_the_total_and_its_direct_part(owner: Owner, random: Generator) -> None:
    found = effect(owner, clinic(random), "dose", "pressure", *ORDER)
    assert_near(found, -0.6, 0.16)
    assert found["decided"] and found["through"] == ["marker"] and found["shape"] == "straight"
    assert found["direct"] == pytest.approx(0.2, abs=0.08)
    assert [way["adjusted_for"] for way in found["alternatives"]] == [["age"]]
    assert found["unadjusted"]["estimate"] == pytest.approx(-0.1, abs=0.08)


def test_the_answer_is_in_the_files_units(owner: Owner) -> None:
    table = clinic(np.random.default_rng(1))
    plain = effect(owner, table, "dose", "pressure", *ORDER)
    scaled = effect(owner, table.assign(dose=1000 * table.dose), "dose", "pressure", *ORDER)
    for key in "estimate", "lower", "upper", "direct":
        assert 1000 * scaled[key] == pytest.approx(plain[key], rel=1e-3)


def test_a_yes_no_outcome_changes_by_a_share(owner: Owner, random: Generator) -> None:
    frail = random.random(3000) < 0.5
    treated = random.random(3000) < 0.25 + 0.5 * frail
    died = random.random(3000) < 0.3 + 0.4 * frail - 0.2 * treated
    flags = {"frail": frail, "treated": treated, "died": died}
    table = {name: np.where(flag, "yes", "no") for name, flag in flags.items()}
    tiers = ("--tiers", "frail;treated;died")
    found = effect(owner, table, "treated", "died", *tiers)
    assert_near(found, -0.2, 0.1)
    assert (found["baseline"], found["outcome_level"]) == ("no", "yes")
    assert found["unadjusted"]["estimate"] == pytest.approx(0, abs=0.06)
    lived = effect(owner, table, "treated", "died=no", *tiers)
    assert lived["outcome_level"] == "no"
    assert lived["estimate"] == pytest.approx(-found["estimate"], abs=1e-4)


def test_each_level_of_a_cause_is_held_against_the_first(owner: Owner, random: Generator) -> None:
    diet = random.integers(3, size=900)
    table = {
        "diet": np.array(["fish", "meat", "rice"])[diet],
        "weight": np.array([70, 74, 68])[diet] + random.normal(0, 3, 900),
    }
    found = effect(owner, table, "diet", "weight", "--fixed", "diet")
    assert found["baseline"] == "fish"
    assert [level["level"] for level in found["levels"]] == ["meat", "rice"]
    for level, truth in zip(found["levels"], (4, -2), strict=True):
        assert_near(level, truth, 1.2)


@pytest.mark.parametrize(("level", "truth"), [("bus", 0.3), ("car", -0.3), ("tram", 0)])
def test_the_share_of_a_named_level(owner: Owner, level: str, truth: float) -> None:
    random = np.random.default_rng(1)
    free = random.integers(2, size=2000)
    draw = random.random(2000)
    way = np.select([draw < 0.2, draw < 0.4 + 0.3 * free], ["tram", "bus"], "car")
    found = effect(owner, {"free": free, "way": way}, "free", f"way={level}", "--fixed", "free")
    assert found["outcome_level"] == level
    assert_near(found, truth, 0.1)


def test_a_curve_is_shown_over_the_range(owner: Owner, random: Generator) -> None:
    heat = random.uniform(-2, 2, 1000)
    table = {"heat": heat, "demand": heat**2 + random.normal(0, 0.5, 1000)}
    found = effect(owner, table, "heat", "demand", "--fixed", "heat")
    assert found["shape"] == "turning" and len(found["curve"]) >= 5
    for point in found["curve"]:
        assert point["estimate"] == pytest.approx(point["at"] ** 2 - np.median(heat) ** 2, abs=0.3)
    assert "one part of its range" in summary(owner, table, "heat", "demand", "--fixed", "heat")


def test_a_curved_confounder_is_held_fixed_as_a_curve(owner: Owner, random: Generator) -> None:
    z, first, second = random.normal(size=(3, 1000))
    x = z**2 + first
    table = {"z": z, "x": x, "y": 0.5 * x + z**2 + second}
    assert_near(effect(owner, table, "x", "y", "--tiers", "z;x;y"), 0.5, 0.25)


def open_pair(random: Generator) -> dict[str, Any]:
    x, noise = random.normal(size=(2, 800))
    return {"x": x, "y": 2 * x + 2 * noise}


def test_an_open_direction_gives_no_single_number(owner: Owner, random: Generator) -> None:
    found = effect(owner, open_pair(random), "x", "y")
    assert (found["decided"], found["estimate"], found["direct"]) == (False, None, None)
    none, some = sorted(found["alternatives"], key=lambda way: way["estimate"])
    assert (none["estimate"], none["before"], none["share"]) == (0, ["y"], 0.5)
    assert_near(some, 2, 0.35)
    assert (found["lower"], found["upper"]) == (0, some["upper"])


def test_each_fact_that_is_offered_settles_it(owner: Owner) -> None:
    table = open_pair(np.random.default_rng(1))
    offered = re.findall(r"--(?:tiers|fixed) '[^']*'", summary(owner, table, "x", "y"))
    answers = [effect(owner, table, "x", "y", *shlex.split(words)) for words in offered]
    assert sorted(round(answer["estimate"]) for answer in answers) == [0, 2, 2]


def test_a_collider_decides_without_help(owner: Owner, random: Generator) -> None:
    a, b, noise = random.normal(size=(3, 1000))
    assert_near(effect(owner, {"a": a, "b": b, "c": a + b + noise}, "a", "c"), 1, 0.2)


def test_unrelated_columns_have_an_interval_around_nothing(owner: Owner) -> None:
    table = dict(zip("xyz", np.random.default_rng(1).normal(size=(3, 400)), strict=True))
    found = effect(owner, table, "x", "y")
    assert found["lower"] < 0 < found["upper"] and 0.15 < width(found) < 0.25
    assert "has no clear effect" in summary(owner, table, "x", "y")


def test_a_hidden_cause_gets_no_number(owner: Owner, random: Generator) -> None:
    hidden, price, age, first, second = random.normal(size=(5, 3000))
    table = {"price": price, "age": age}
    table |= {"coffee": hidden - price + first, "pressure": hidden + age + second}
    found = effect(owner, table, "coffee", "pressure")
    assert (found["decided"], found["estimate"], found["alternatives"]) == (False, None, [])
    assert "not measured" in summary(owner, table, "coffee", "pressure")


@pytest.mark.parametrize("known", [ORDER, ("--fixed", "dose")])
def test_what_comes_earlier_cannot_be_changed(owner: Owner, known: tuple[str, str]) -> None:
    table = clinic(np.random.default_rng(1))
    found = effect(owner, table, "marker", "dose", *known)
    assert found["decided"] and (found["estimate"], found["lower"], found["upper"]) == (0, 0, 0)
    assert found["unadjusted"]["lower"] > 0.5
    assert "marker cannot change dose" in summary(owner, table, "marker", "dose", *known)


@pytest.mark.parametrize(("option", "arc"), [("--require", "x,y"), ("--forbid", "y,x")])
def test_one_known_arc_decides(owner: Owner, write: Any, option: str, arc: str) -> None:
    arcs = write("arcs.csv", f"from,to\n{arc}\n")
    assert_near(effect(owner, open_pair(np.random.default_rng(1)), "x", "y", option, arcs), 2, 0.35)


def test_gaps_in_the_confounder(owner: Owner, random: Generator) -> None:
    table = clinic(random)
    table["age"] = table.age.mask(random.random(1000) < 0.6 * (table.dose > 25))
    table["pressure"] = table.pressure.mask(random.random(1000) < 0.1)
    found = effect(owner, table, "dose", "pressure", *ORDER)
    assert found["rows"] == table.pressure.count()
    assert_near(found, -0.6, 0.25)


def test_clusters_widen_the_interval(owner: Owner, random: Generator) -> None:
    school = np.repeat(np.arange(60), 15)
    taught = school % 2
    mark = 2 * taught + random.normal(size=60)[school] + random.normal(size=900)
    table = {"school": school, "taught": taught, "mark": mark}
    asked = (owner, table, "taught", "mark", "--fixed", "taught")
    by_school = effect(*asked, "--cluster", "school")
    assert_near(by_school, 2, 1.4)
    # The design effect is 1 + 14 / 2.
    assert width(by_school) / width(effect(*asked, "--drop", "school")) == pytest.approx(2.8, 0.2)


def test_weights_count_as_rows(owner: Owner) -> None:
    counts = {"arm": [*"aabb"], "well": ["no", "yes"] * 2, "n": [120, 80, 60, 140]}
    found = effect(owner, counts, "arm", "well", "--weights", "n", "--fixed", "arm")
    assert found["estimate"] == pytest.approx(0.3, abs=1e-3)
    assert width(found) == pytest.approx(2 * 1.96 * np.sqrt((0.24 + 0.21) / 200), rel=0.05)


@pytest.mark.parametrize("rows", [300, 3000])
def test_codes_are_held_fixed_one_by_one(owner: Owner, random: Generator, rows: int) -> None:
    job, (x, y) = random.integers(1, 10, rows), random.normal(size=(2, rows))
    push = 2 * np.isin(job, (2, 5, 6, 8))
    table = {"job": job, "x": x + push, "y": y + push}
    assert_near(effect(owner, table, "x", "y", "--tiers", "job;x;y"), 0, 6 / np.sqrt(rows))


def test_a_reading_of_yesterday_has_no_effect(owner: Owner, random: Generator) -> None:
    river, noise = random.normal(size=(2, 1000))
    for day in range(1, 1000):
        river[day] += 0.8 * river[day - 1]
    table = {"river": river, "gauge": river + noise}
    assert_near(effect(owner, table, "gauge[t-1]", "river", "--lags", 1), 0, 0.2)
    asked = asking(owner, table, "gauge[t-2]", "river")
    assert "the step just before" in owner.dagboot.refuses(*asked, "--lags", 2)


def test_the_effect_of_yesterday(owner: Owner, random: Generator) -> None:
    rain, river = random.normal(size=(2, 1000))
    for day in range(1, 1000):
        rain[day] += 0.5 * rain[day - 1]
        river[day] += 0.5 * river[day - 1] + 0.7 * rain[day - 1]
    table = {"rain": rain, "river": river}
    assert_near(effect(owner, table, "rain[t-1]", "river", "--lags", 1), 0.7, 0.16)
    assert effect(owner, table, "river", "rain[t-1]", "--lags", 1)["upper"] == 0


def test_the_same_on_any_threads(owner: Owner) -> None:
    random = np.random.default_rng(1)
    table = clinic(random, 400)
    asked = asking(owner, table.mask(random.random(table.shape) < 0.05), "dose", "pressure")
    one, two = (owner.dagboot.result(*asked, "--threads", threads) for threads in (1, 2))
    assert one == two and one["alternatives"]


def test_a_folder_resumes_and_refuses_another_run(owner: Owner, tmp_path: Path) -> None:
    out = tmp_path / "out"
    asked = (*asking(owner, clinic(np.random.default_rng(1)), "dose", "pressure"), *ORDER)
    whole = owner.dagboot.result(*asked, "--out", out)
    saved, log = saved_result(out), out / "replicates.log"
    log.write_bytes(b"".join(log.read_bytes().splitlines(keepends=True)[:12]))
    assert 0 < len(logged_replicates(out)) < 20
    assert owner.dagboot.result(*asked, "--out", out) == whole == owner.dagboot.result(*asked)
    assert saved_result(out) == saved and logged_replicates(out) == [*range(1, 21)]
    before = contents(out)
    assert "seed" in owner.dagboot.refuses(*asked, "--out", out, "--seed", 2)
    assert contents(out) == before


def test_a_folder_answers_another_question_from_its_replicates(
    owner: Owner, tmp_path: Path
) -> None:
    table, out = clinic(np.random.default_rng(1)), tmp_path / "out"
    effect(owner, table, "dose", "pressure", *ORDER, "--out", out)
    log = (out / "replicates.log").read_bytes()
    assert_near(effect(owner, table, "dose", "marker", *ORDER, "--out", out), 0.8, 0.12)
    assert (out / "replicates.log").read_bytes() == log


@pytest.mark.parametrize(
    ("cause", "outcome", "options", "words"),
    [
        ("Dose", "pressure", (), "--from.*'dose'"),
        ("dose", "presure", (), "--to.*'pressure'"),
        ("dose", "dose", (), "two different variables"),
        ("site", "pressure", (), "--from.*constant"),
        ("dose", "site", (), "--to.*constant"),
        ("patient_id", "pressure", (), "left out.*identifier"),
        ("dose", "pressure", ("--drop", "dose"), "left out"),
        ("total", "pressure", (), "follows from 'dose' and 'marker'"),
        ("dose", "pressure=high", (), "is a measurement"),
        ("dose", "ill=maybe", (), "'no' and 'yes'"),
        ("dose", "late", ("--missing", "impute"), "only 15 rows"),
        ("rare", "pressure", (), "1 level with at least"),
        ("dose", "pressure", ("--bootstrap", "subsample"), "halves"),
        ("dose", "pressure", ("--learner", "hc", "--learner", "gs"), "one learner"),
    ],
)
def test_a_bad_question_is_refused(
    owner: Owner, cause: str, outcome: str, options: tuple[str, ...], words: str
) -> None:
    random = np.random.default_rng(1)
    table = clinic(random, 200)
    table = table.assign(
        site="a",
        patient_id=table.index,
        total=table.dose + table.marker,
        ill=random.choice(["no", "yes"], 200),
        late=np.where(table.index < 15, random.normal(size=200), np.nan),
        rare=np.where(table.index == 77, "yes", "no"),
    )
    assert re.search(words, owner.dagboot.refuses(*asking(owner, table, cause, outcome), *options))


@pytest.mark.parametrize(("given", "missing"), [("--from", "--to"), ("--to", "--from")])
def test_both_ends_are_needed(dagboot: Any, example: Path, given: str, missing: str) -> None:
    assert missing in dagboot.refuses("effect", example, given, "Age")


def test_the_owners_case_and_a_real_trial(owner: Owner, shared: Path) -> None:
    cases = shared / "cases/owners"
    asked = (owner, cases / "what-if.csv", "dose", "pressure")
    tiers = ("--tiers", cases / "what-if-tiers.txt")
    found = effect(*asked, *tiers)
    assert found["lower"] < -0.6 < found["upper"] < -0.5
    assert found["direct_lower"] < 0.2 < found["direct_upper"] < 0.25
    assert "One more unit of dose lowers pressure" in summary(*asked, *tiers)
    assert not effect(*asked)["decided"]
    strep = effect(
        owner, shared / "outside/tables/strep_tb.csv", "arm", "improved", "--fixed", "arm"
    )
    assert_near(strep, 38 / 55 - 17 / 52, 0.4)


def test_the_report_draws_the_total_and_its_parts(owner: Owner, report: Any) -> None:
    page = report(*asking(owner, clinic(np.random.default_rng(1)), "dose", "pressure"), *ORDER)
    assert page.texts("#effect .row-name title") == ["Total", "Direct", "With nothing held fixed"]
    tips = " ".join(page.texts("#effect title")).replace("\N{MINUS SIGN}", "-")
    drawn = dict(re.findall(r"(Total|Direct): (\S+)", tips))
    assert float(drawn["Total"]) == pytest.approx(-0.6, abs=0.08)
    assert float(drawn["Direct"]) == pytest.approx(0.2, abs=0.08)


def test_the_report_draws_each_alternative(owner: Owner, report: Any) -> None:
    page = report(*asking(owner, open_pair(np.random.default_rng(1)), "x", "y"))
    assert sorted(page.texts("#effect .row-name title")[:2]) == ["If after y", "If before y"]


def test_the_report_draws_a_curve_and_names_stay_text(owner: Owner, report: Any) -> None:
    heat, noise = np.random.default_rng(1).normal(size=(2, 600))
    cause, outcome = HOSTILE_NAMES[0], HOSTILE_NAMES[2]
    table = {cause: heat, outcome: heat**2 + noise}
    page = report(*asking(owner, table, cause, outcome), "--fixed", cause)
    assert len(page.texts("#effect .chart")) == 2
    assert f"{cause} on {outcome}" in page.find("#effect").text
    assert page.browser.execute_script("return window.hacked") is None
