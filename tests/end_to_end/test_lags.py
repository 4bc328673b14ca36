"""Rows that are steps in time."""

import numpy as np
import pandas as pd
import pytest

QUICK = ("--replicates", 40, "--draws", 0)
TRUTH = {("x[t-1]", "x"), ("y[t-1]", "y"), ("x[t-2]", "y"), ("z[t-1]", "z")}


def series(steps, seed=1):
    """x drives y two steps later, and z is a random walk."""
    x, y, z = np.random.default_rng(seed).normal(size=(3, steps))
    for step in range(2, steps):
        x[step] += 0.6 * x[step - 1]
        y[step] += 0.4 * y[step - 1] - 0.5 * x[step - 2]
    return pd.DataFrame({"x": x, "y": y, "z": z.cumsum()}).round(4)


@pytest.fixture
def saved(tmp_path):
    def save(frame):
        frame.to_csv(tmp_path / "data.csv", index=False)
        return tmp_path / "data.csv"

    return save


def firm_arcs(result):
    edges = result["learners"][0]["network"]
    return {(e["from"], e["to"]) for e in edges if e["verdict"] == "firm" and e["directed"]}


def test_each_walk_follows_only_itself(dagboot, shared):
    assert "--lags 1" in dagboot.json("inspect", shared / "cases/walks.csv")["checks"][0]["message"]
    result = dagboot.json("analyze", shared / "cases/walks.csv", "--lags", 1)
    assert firm_arcs(result) == {(f"g{n}[t-1]", f"g{n}") for n in range(6)}
    assert len(result["learners"][0]["network"]) == 6 and result["checks"] == []
    assert result["learners"][0]["chance_edges"] < 1 and result["settings"]["block_length"] > 10


def test_arrows_go_forward_in_time_for_every_learner(dagboot, saved):
    data = saved(series(500))
    assert firm_arcs(dagboot.json("analyze", data, "--lags", 2, *QUICK)) == TRUTH
    for learner in dagboot.json("run", data, "--lags", 2, "--replicates", 20)["learners"]:
        assert not [edge for edge in learner["edges"] if "[t-" in edge["to"]]
        assert learner["variability"]["edges"] == 3 + 3 * 6
    assert {
        tuple(arc.values()) for arc in dagboot.json("learn", data, "--lags", 2)["arcs"]
    } >= TRUTH


@pytest.mark.parametrize(
    ("frequency", "spelling"),
    [
        ("D", "%Y-%m-%d"),
        ("D", "%d/%m/%Y"),
        ("D", "%m/%d/%y"),
        ("D", "%Y%m%d"),
        ("W", "%G-W%V"),
        ("MS", "%d.%m.%Y"),
        ("MS", "%m/%d/%Y"),
        ("MS", "%b %Y"),
        ("MS", "%Y%m"),
        ("h", "%a, %d %B %Y %I:%M %p"),
        ("h", "%Y-%m-%dT%H:%M:%S%z"),
    ],
)
def test_time_puts_shuffled_rows_in_order(dagboot, saved, frequency, spelling):
    frame = series(120)
    expected = dagboot.json("learn", saved(frame), "--lags", 2)
    # The clocks go back on the 29th.
    times = pd.date_range(
        "2023-10-27", periods=120, freq=frequency, tz="Europe/Paris" if "%z" in spelling else None
    )
    shuffled = frame.assign(when=times.strftime(spelling)).sample(frac=1, random_state=1)
    found = dagboot.json("learn", saved(shuffled), "--lags", 2, "--time", "when")
    assert (found["data"]["rows"], found["arcs"]) == (118, expected["arcs"])


def test_no_lag_reaches_across_a_skipped_step_a_dropped_row_or_a_subject(dagboot, saved):
    def rows(frame, *options):
        return dagboot.json("inspect", saved(frame), "--lags", 2, *options)["data"]["rows"]

    frame = series(100).assign(day=range(100))
    assert rows(frame.drop([20, 50, 51]), "--time", "day") == 97 - 3 * 2
    assert rows(frame.assign(x=frame["x"].mask(frame["day"] == 40))) == 99 - 2 * 2
    assert rows(frame.assign(who=[*"abcd"] * 25), "--cluster", "who") == 100 - 4 * 2


def test_subjects_have_series_of_their_own(dagboot, saved, tmp_path):
    panel = pd.concat(series(30, seed).assign(who=seed, visit=range(30)) for seed in range(40))
    options = ("--lags", 2, "--cluster", "who", "--time", "visit", *QUICK)
    command = ("analyze", saved(panel.sort_values("visit", kind="stable")), *options)
    expected = dagboot.result(*command)
    assert firm_arcs(expected) == TRUTH
    for index in 1, 2:
        dagboot(*command, "--shard", f"{index}/2", "--out", tmp_path / str(index))
    assert (
        dagboot.result("merge", tmp_path / "1", tmp_path / "2", "--out", tmp_path / "all")
        == expected
    )


@pytest.mark.parametrize(
    ("stamps", "options", "causes"),
    [
        ("1 2 3 4 3 6", "--time t --lags 1", ["line 6", "repeats that of line 4", "--cluster"]),
        ("1 2 3 soon 5 6", "--time t --lags 1", ["line 5", "'soon'"]),
        ("1 2 3 4 5 6", "--time when", ["no column 'when'"]),
        ("1 2 3 4 5 6", "--lags 9", ["--lags is 9", "6 rows"]),
        ("1 2 3 4 5 6", "--lags 18446744073709551615", ["6 rows"]),
        ("1 2 3 4 5 6", "--lags 1 --weights t", ["--weights"]),
        ("1 2 3 4 5 6", "--lags 1 --bootstrap parametric", ["parametric"]),
        ("1 2 4 5 7 8", "--lags 2 --time t", ["unbroken", "leave out --time"]),
    ],
)
def test_bad_input_is_refused(dagboot, saved, stamps, options, causes):
    message = dagboot.refuses("run", saved(series(6).assign(t=stamps.split())), *options.split())
    assert all(cause in message for cause in causes), message


@pytest.mark.parametrize("name", ["date", "year"])
def test_newest_first_needs_the_time_column(dagboot, saved, name):
    stamps = pd.date_range("2020-01-01", periods=200) if name == "date" else range(1801, 2001)
    frame = series(200).assign(**{name: stamps})
    dagboot.json("inspect", saved(frame), "--lags", 1)
    message = dagboot.refuses("inspect", saved(frame[::-1]), "--lags", 1)
    assert f"'{name}' does not rise" in message and "--time" in message
    dagboot.json("inspect", saved(frame[::-1]), "--lags", 1, "--drop", name)


def test_gaps_do_not_turn_the_past_into_hidden_factors(dagboot, saved):
    frame = pd.concat([series(400, seed).add_suffix(str(seed)) for seed in (1, 2, 3)], axis=1)
    frame = frame.mask(np.random.default_rng(1).random(frame.shape) < 0.05)
    result = dagboot.json("analyze", saved(frame), "--lags", 2, "--chance", 0, *QUICK)
    assert result["learners"][0]["hidden_factors"] == []
    assert {(f"x{n}[t-2]", f"y{n}") for n in (1, 2, 3)} <= firm_arcs(result)
