"""Each check fires on files of its kind, names the right columns, and leaves clean files alone."""

import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def checks(dagboot, tmp_path):
    """The columns of each kind of check."""

    def checks_of(frame, *command):
        pd.DataFrame(frame).to_csv(tmp_path / "data.csv", index=False)
        name, *options = command or ["inspect"]
        found = {}
        for check in dagboot.json(name, tmp_path / "data.csv", *options)["checks"]:
            found.setdefault(check["kind"], set()).update(check["columns"])
        return found

    return checks_of


def chain(random, rows, names="abcd", weight=0.7):
    columns, last = {}, 0
    for name in names:
        last = columns[name] = weight * last + random.normal(size=rows)
    return pd.DataFrame(columns)


def series(random, rows, memory):
    values = random.normal(size=rows)
    for row in range(1, rows):
        values[row] += memory * values[row - 1]
    return values


def rated(frame, levels=5):
    return frame.apply(lambda column: pd.qcut(column, levels, labels=False))


@pytest.mark.parametrize("rows", [40, 300, 5000])
def test_clean_files_pass(checks, random, rows):
    frame = chain(random, rows, "abcdefgh")
    assert checks(frame) == {}
    assert checks(rated(frame)) == {}
    assert checks(frame.mask(random.random(frame.shape) < 0.15)) == {}


def test_a_sorted_file_is_no_series(checks, random):
    frame = chain(random, 600, weight=1.2)
    assert checks(frame.sort_values("b")) == {}
    assert checks(rated(frame).sort_values(["c", "a"], ascending=[True, False])) == {}
    assert checks(rated(frame, 3).map("xyz".__getitem__).sort_values([*"abcd"])) == {}
    weighted = frame.assign(n=random.integers(1, 9, 600))
    assert checks(weighted, "inspect", "--weights", "n").keys() == {"repeated_rows"}


@pytest.mark.parametrize(("rows", "memory"), [(100, 1), (400, 0.75), (6000, 0.95)])
def test_serial(checks, random, rows, memory):
    frame = chain(random, rows, "xy").assign(**{n: series(random, rows, memory) for n in "abc"})
    assert checks(frame)["serial"] == {"a", "b", "c"}
    assert checks(rated(frame, 3).map("xyz".__getitem__))["serial"] <= {"a", "b", "c"}
    with_clock = frame.assign(clock=np.arange(rows) / 4)
    assert checks(with_clock)["serial"] <= {"a", "b", "c", "clock"}


@pytest.mark.parametrize(
    ("name", "label"), [("patient_id", int), ("school", int), ("unit", "u{}".format)]
)
def test_clustered(checks, random, name, label):
    subjects = random.permutation(np.repeat(np.arange(40), 8))
    frame = chain(random, len(subjects), "abx", weight=0)
    for column in "ab":
        frame[column] += random.normal(size=40)[subjects]
    frame[name] = [label(subject) for subject in subjects]
    assert checks(frame) == {"clustered": {name, "a", "b"}}
    assert checks(frame, "inspect", "--cluster", name) == {}
    assert checks(frame.assign(**chain(random, len(subjects), "ab"))) == {}


def test_more_levels_than_a_score_keeps_apart_are_clusters(checks, random):
    county = random.integers(0, 90, 4000)
    frame = chain(random, 4000, "abx", weight=0).assign(county=[f"c{n}" for n in county])
    assert checks(frame) == {}
    for column in "ab":
        frame[column] += random.normal(size=90)[county]
    assert checks(frame) == {"clustered": {"county", "a", "b"}}


def test_near_duplicate(checks, random):
    frame = chain(random, 300)
    twin = (32 - 18 * frame.b).round().mask(random.random(300) < 0.03)
    assert checks(frame.assign(twin=twin)) == {"near_duplicate": {"b", "twin"}}
    levels = rated(frame, 4)
    relabelled = levels.assign(twin=levels.c.map("qpsr".__getitem__))
    assert checks(relabelled) == {"near_duplicate": {"c", "twin"}}


@pytest.mark.parametrize(
    "spoil", [np.exp, lambda c: c.clip(lower=0), lambda c: c.mask(c.index == 7, 40)]
)
def test_not_gaussian_is_for_gaussian_scores(checks, random, spoil):
    frame = chain(random, 400)
    frame["b"] = spoil(frame.b)
    assert checks(frame, "learn") == {"not_gaussian": {"b"}}
    assert checks(frame, "learn", "--learner", "hc:score=rank") == {}


def test_unseen(checks, random):
    frame = chain(random, 400, "abc")
    frame["u"] = np.abs(frame.c) + 0.6 * random.normal(size=400)
    by_ranks = ("learn", "--learner", "boss:score=rank")
    assert {"c", "u"} <= checks(frame, *by_ranks)["unseen"] <= {"b", "c", "u"}
    assert checks(frame, "learn", "--discretize", 4) == {}

    label = random.integers(0, 3, 400)
    children = {
        n: m[label] + random.normal(size=400)
        for n, m in {"x": np.array([-3, 0, 3]), "y": np.array([2, -2, 2])}.items()
    }
    assert checks({**children, "label": np.array([*"pqr"])[label]}, *by_ranks) == {}


def test_columns_that_follow_one_cycle(dagboot, checks, random, tmp_path):
    hour = random.uniform(0, 24, 1500)
    frame = chain(random, 1500, "xy").assign(hour=hour)
    frame["heat"] = 2 * np.sin(hour * np.pi / 12) + random.normal(size=1500)
    frame["cars"] = 2 * np.sin(hour * np.pi / 12) + np.sin(hour) + random.normal(size=1500)

    def firm_edges(*options):
        network = dagboot.json("analyze", tmp_path / "data.csv", *options)["learners"][0]["network"]
        return {"-".join(sorted([e["from"], e["to"]])) for e in network if e["verdict"] == "firm"}

    assert checks(frame, "learn", "--learner", "boss:score=rank") == {"unseen": {"cars", "heat"}}
    assert checks(frame, "analyze") == {}
    assert firm_edges("--replicates", 40) == {"x-y", "cars-hour", "heat-hour"}


def test_a_steep_trend_is_no_cycle(checks, random):
    cause = random.normal(size=3000)
    frame = {name: np.tanh(6 * cause) + 0.1 * random.normal(size=3000) for name in "ab"}
    assert checks({**frame, "cause": cause}, "learn", "--learner", "boss:score=rank") == {}


@pytest.mark.parametrize(
    "spell",
    [
        lambda days: days.strftime("%Y-%m-%d"),
        lambda days: days.strftime("%m/%d/%Y"),
        lambda days: days.strftime("%Y%m%d"),
        lambda days: (days - pd.Timestamp("1970-01-01")).total_seconds().astype(int),
    ],
)
def test_a_date_tells_of_trends_and_seasons_in_shuffled_rows(checks, random, spell):
    day = random.permutation(1460)
    frame = chain(random, 1460, "abxy", weight=0)
    frame["date"] = spell(pd.Timestamp("2019-01-01") + pd.to_timedelta(day, "D"))
    assert checks(frame) == {}
    for course in day / 700, np.sin(day * 2 * np.pi / 365):
        assert checks(frame.assign(a=frame.a + course, b=frame.b - course)) == {"serial": {*"ab"}}
    assert checks(frame.assign(age=day / 365, a=frame.a + day / 700)) == {}


def test_forced_direction(checks, random, write):
    frame = chain(random, 400, "ab", weight=0)
    frame["ill"] = np.where(frame.a + random.normal(size=400) > 0, "yes", "no")
    tiers = ("--tiers", write("tiers.txt", "a,b\nill\n"))
    assert (
        checks(frame, "learn")
        == checks(frame, "learn", *tiers)
        == {"forced_direction": {"a", "ill"}}
    )
    by_ranks = ("learn", "--learner", "hc:score=rank", *tiers)
    assert checks(frame, *by_ranks) == {}
    forbidden = ("--forbid", write("forbid.csv", "from,to\na,ill\n"))
    assert checks(frame, *by_ranks, *forbidden) == {"forced_direction": {"a", "ill"}}


def test_zero_marks_gaps_in_a_pressure_but_not_in_an_amount(checks, random):
    frame = chain(random, 600, "abc", weight=0)
    is_blank = random.random(600) < 0.15
    frame["a"] = (100 + 15 * frame.a).mask(is_blank, 0)
    frame["b"] = np.exp(frame.b).mask(is_blank, 0)
    assert checks(frame)["gap_code"] == {"a"}


def test_a_shared_drift_is_serial(checks, random):
    frame = chain(random, 600, "abx", weight=0)
    frame[["a", "b"]] += np.linspace(0, 1.8, 600)[:, None]
    assert checks(frame) == {"serial": {"a", "b"}}


def test_repeated_rows(checks, random):
    frame = chain(random, 100)
    copies = pd.concat([frame] * 4).sample(frac=1, random_state=1)
    assert checks(copies) == {"repeated_rows": {*"abcd"}}
    assert checks(rated(chain(random, 1000), 3)) == {}
    assert checks(chain(random, 2000, "abc").round()) == {}


def test_gaps_at_one_end_make_no_curve(checks, random):
    frame = chain(random, 1500, "xa", weight=1.4)
    frame["a"] = frame.a.mask(frame.x > 0.2)
    assert checks(frame, "learn", "--learner", "hc:score=rank", "--missing", "impute") == {}
