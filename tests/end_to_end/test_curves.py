"""Curves, interactions and cycles, from a file to the words, the report and the network."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from graded import QUICK, edges_of, firm


@pytest.fixture(params=[1, 2])
def random(request):
    return np.random.default_rng(request.param)


def weather(random, rows=1200):
    """Two columns follow one U, and so each other."""
    temp = random.normal(size=rows)
    return pd.DataFrame(
        {
            "temp": temp,
            "power": temp**2 + 0.7 * random.normal(size=rows),
            "walks": -np.abs(temp) + 0.4 * random.normal(size=rows),
            "other": random.normal(size=rows),
        }
    )


def test_a_u_is_found_worded_and_directed(analyze, random):
    result = analyze(weather(random))
    edges = edges_of(result)
    assert set(edges) == firm(result) == {"power-temp", "temp-walks"}
    assert {(e["from"], e["directed"], e["effect"]["shape"]) for e in edges.values()} == {
        ("temp", True, "turning")
    }
    assert edges["power-temp"]["effect"]["words"] == "power is lowest at middling temp"
    assert edges["temp-walks"]["effect"]["words"] == "walks is highest at middling temp"
    assert edges["power-temp"]["effect"]["size"] > 0.7 and result["checks"] == []


@pytest.mark.parametrize("untidy", ["gaps", "subjects", "weights", "tiers"])
def test_a_u_survives(analyze, random, tmp_path, untidy):
    frame, options = weather(random), []
    if untidy == "gaps":
        frame = frame.mask(random.random(frame.shape) < 0.2)
    elif untidy == "subjects":
        frame["who"] = np.arange(len(frame)) // 6
        frame["power"] += random.normal(size=len(frame) // 6).repeat(6)
        options = ["--cluster", "who"]
    elif untidy == "weights":
        frame["count"] = 1 + (random.random(len(frame)) < 0.05)
        options = ["--weights", "count"]
    else:
        (tmp_path / "tiers.txt").write_text("temp,other\npower,walks\n")
        options = ["--tiers", tmp_path / "tiers.txt"]
    result = analyze(frame, *options)
    assert firm(result) == {"power-temp", "temp-walks"}
    assert edges_of(result)["power-temp"]["effect"]["shape"] == "turning"


def test_what_is_straight_in_its_own_units_is_not_called_bent(analyze, random, tmp_path):
    amount = random.lognormal(size=2000)
    dose = random.normal(size=2000)
    frame = {"amount": amount, "bill": amount + random.normal(size=2000), "dose": dose}
    frame["relief"] = np.tanh(2 * dose) + random.normal(0, 0.3, 2000)
    (tmp_path / "tiers.txt").write_text("amount,dose\nbill,relief\n")
    edges = edges_of(analyze(frame, "--tiers", tmp_path / "tiers.txt"))
    assert edges["amount-bill"]["effect"]["shape"] == "straight"
    assert edges["dose-relief"]["effect"]["shape"] == "bent"
    assert edges["dose-relief"]["effect"]["sign"] == "+"


@pytest.mark.parametrize(
    ("slope_of_controls", "words"),
    [
        (0, "more stress, more pulse, only among group=patient"),
        (-0.6, "more stress, more pulse among group=patient, but less among group=control"),
    ],
)
def test_an_effect_that_depends_on_a_group(analyze, random, tmp_path, slope_of_controls, words):
    is_patient = random.random(1500) < 0.5
    stress = random.normal(size=1500)
    pulse = np.where(is_patient, 1, slope_of_controls) * stress + random.normal(size=1500)
    frame = {"group": np.where(is_patient, "patient", "control"), "stress": stress, "pulse": pulse}
    (tmp_path / "tiers.txt").write_text("group,stress\npulse\n")
    edge = edges_of(analyze(frame, "--tiers", tmp_path / "tiers.txt"))["pulse-stress"]
    assert (edge["verdict"], edge["effect"]["depends_on"]) == ("firm", ["group"])
    assert edge["effect"]["words"] == words


def test_the_fitted_network_keeps_curves_and_products(dagboot, analyze, random, tmp_path):
    frame = weather(random, 3000)
    frame["both"] = frame.temp * frame.other + 0.5 * random.normal(size=3000)
    frame["ill"] = np.where(frame.other**2 + random.normal(size=3000) > 1.5, "yes", "no")
    result = analyze(frame, "--out", tmp_path / "out")
    assert json.loads((tmp_path / "out/network.json").read_text())["network_format"] == 2
    text = dagboot("sample", tmp_path / "out/network.json", "--rows", 5000).stdout
    drawn = pd.read_csv(io.StringIO(text))
    assert drawn.power.corr(drawn.temp**2) > 0.8
    assert drawn.both.corr(drawn.temp * drawn.other) > 0.8
    assert (drawn.ill == "yes").corr(drawn.other**2) > 0.45
    again = dagboot.json("merge", tmp_path / "out", "--out", tmp_path / "again")
    assert again["learners"] == result["learners"]


def test_the_report_draws_the_curve(report, tmp_path):
    weather(np.random.default_rng(1)).to_csv(tmp_path / "data.csv", index=False)
    page = report("analyze", tmp_path / "data.csv", *QUICK)
    points = page.find("#edge-data .curve polyline").get_attribute("points").split()
    depths = [float(point.split(",")[1]) for point in points]
    assert "lowest at middling" in page.find("#edge-data h3").text
    assert max(depths) > max(depths[0], depths[-1]) + 50


def test_a_rare_outcome_has_its_edge(analyze, random):
    rows = 100_000
    is_treated = random.random(rows) < 0.5
    died = random.random(rows) < np.where(is_treated, 0.01, 0.02)
    measured = {name: random.normal(size=rows).round(2) for name in "abc"}
    result = analyze({"treated": is_treated, "died": died, **measured})
    assert firm(result) == {"died-treated"}


def following_themselves(random, steps, names, weight=0.5, lag=1):
    series = {name: random.normal(size=steps) for name in names}
    for values in series.values():
        for step in range(lag, steps):
            values[step] += weight * values[step - lag]
    return series


@pytest.mark.parametrize(
    ("step", "period", "name"), [("h", 24, "daily"), ("D", 7, "weekly"), ("D", 365.25, "yearly")]
)
def test_a_cycle_is_named_and_allowed_for(dagboot, analyze, random, tmp_path, step, period, name):
    series = following_themselves(random, 1200, "abc")
    for phase, values in enumerate(series.values()):
        values += 3 * np.sin(2 * np.pi * np.arange(1200) / period + phase)
    dates = pd.date_range("2020-01-01", periods=1200, freq=step)
    result = analyze({"when": dates, **series}, "--lags", 1)
    assert firm(result) == {f"{own}-{own}[t-1]" for own in "abc"}
    assert any(f"a {name} cycle" in notice for notice in result["settings"]["notices"])
    by_values = dagboot.json("learn", tmp_path / "data.csv", "--lags", 1)
    assert "cycle" in {check["kind"] for check in by_values["checks"]}


def test_more_lags_are_asked_for_until_there_are_enough(analyze, random):
    series = following_themselves(random, 1000, "ab", lag=2)
    (check,) = analyze(series, "--lags", 1)["checks"]
    assert (check["kind"], check["columns"]) == ("more_lags", ["a", "b"])
    assert "--lags 2" in check["message"]
    enough = analyze(series, "--lags", 2)
    assert enough["checks"] == [] and "cycle" not in str(enough["settings"]["notices"])


def test_the_owners_cases(dagboot, shared):
    def case(name, *options):
        return dagboot.json("analyze", shared / f"cases/owners/{name}.csv", *QUICK, *options)

    assert "died-treated" in edges_of(case("rare-outcome"))
    assert edges_of(case("two-groups"))["activity-stress"]["effect"]["depends_on"] == ["group"]
    assert firm(case("lagged-u", "--lags", 1)) == {
        "demand-temp[t-1]",
        "demand-price",
        "price-wind",
        "temp-temp[t-1]",
        "wind-wind[t-1]",
    }
    daily = edges_of(case("daily-cycle", "--lags", 1)).values()
    across = [(e["from"], e["to"]) for e in daily if not e["from"].startswith(e["to"])]
    assert across == [("requests[t-1]", "latency")]
