"""Hidden factors, the rivals of a triangle's sides, and what arrows show."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from graded import QUICK, edges_of, firm

NAMES = [f"v{number:02}" for number in range(18)]
CHAINS = {f"{a}-{b}" for start in range(0, 18, 3) for a, b in pairwise(NAMES[start : start + 3])}


@pytest.fixture(params=[1, 2])
def random(request):
    return np.random.default_rng(request.param)


def chains(random, factors, rows=1500):
    """Six chains of three, under hidden factors that move every column."""
    loadings = random.uniform(0.5, 0.9, (18, factors)) * random.choice((-1, 1), (18, factors))
    values = loadings @ random.normal(size=(factors, rows)) + random.normal(size=(18, rows))
    for column in range(18):
        values[column] += 0.6 * values[column - 1] * (column % 3 > 0)
    return pd.DataFrame(dict(zip(NAMES, values, strict=True)))


@pytest.mark.parametrize("factors", [0, 1, 2])
def test_the_network_is_learned_given_as_many_factors_as_there_are(analyze, random, factors):
    result = analyze(chains(random, factors))
    found = result["learners"][0]["hidden_factors"]
    assert len(found) == result["settings"]["hidden_factors"] == factors
    assert len(set(edges_of(result)) ^ CHAINS) <= 1 and firm(result) <= CHAINS
    moved = {loading["variable"] for factor in found for loading in factor["loadings"]}
    # Another direction of a chain gives other direct effects, of which a few are near 0.
    assert len(moved) >= (12 if factors else 0)


def test_factors_with_gaps_are_the_same_on_any_threads(analyze, random):
    frame = chains(random, 1, 600)
    frame = frame.mask(random.random(frame.shape) < 0.05)
    one, two = (analyze(frame, "--threads", n)["learners"] for n in (1, 2))
    assert one == two and len(one[0]["hidden_factors"]) == 1


def test_a_measured_hub_is_no_factor(analyze, random):
    hub = random.normal(size=1000)
    frame = {"hub": hub} | {name: hub + random.normal(size=1000) for name in NAMES}
    result = analyze(frame)
    assert result["learners"][0]["hidden_factors"] == []
    assert firm(result) == {f"hub-{name}" for name in NAMES}


def test_run_fits_factors_only_if_asked_and_able(dagboot, tmp_path):
    path = tmp_path / "data.csv"
    chains(np.random.default_rng(1), 1).to_csv(path, index=False)
    run = ("run", path, "--replicates", 4, "--draws", 0, "--bootstrap", "halves")
    by_ranks = (*run, "--learner", "boss:score=rank")
    assert len(edges_of(dagboot.json(*by_ranks))) > 2 * len(CHAINS)
    assert set(edges_of(dagboot.json(*by_ranks, "--hidden-factors", 1))) == CHAINS
    assert "'hc' cannot fit" in dagboot.refuses(*run, "--hidden-factors", 1)
    assert "at most 12" in dagboot.refuses(*by_ranks, "--hidden-factors", 13)


def test_the_report_draws_the_factors(report, tmp_path):
    chains(np.random.default_rng(1), 2).to_csv(tmp_path / "data.csv", index=False)
    page = report("analyze", tmp_path / "data.csv", *QUICK)
    assert page.texts("#hidden-factors .axis-name") == ["hidden factor 1", "hidden factor 2"]
    assert len(page.texts("#hidden-factors rect")) > 15


def test_noise_in_a_mediator_is_named_as_the_rival(analyze, random):
    a, *noises = random.normal(size=(4, 5000))
    b = a + noises[0]
    edges = edges_of(analyze({"a": a, "b": b + 0.7 * noises[1], "c": b + noises[2]}))
    assert edges["a-c"]["rival"] == "may only reflect noise in b"
    assert (edges["a-c"]["verdict"], edges["a-c"]["doubts"]) == ("likely", ["noise"])


def test_an_arrow_below_a_collider_shows_a_cause(analyze, random):
    a, b, c, d = random.normal(size=(4, 2000))
    edges = edges_of(analyze({"a": a, "b": b, "c": a + b + c, "d": a + b + c + d}))
    causes = {pair: edge["cause"] for pair, edge in edges.items()}
    assert causes == {"a-c": "open", "b-c": "open", "c-d": "shown"}


@pytest.mark.parametrize("has_tiers", [False, True])
def test_a_hidden_cause_is_pointed_out(dagboot, shared, has_tiers):
    folder = shared / "cases/owners"
    tiers = ("--tiers", folder / "hidden-cause-tiers.txt") if has_tiers else ()
    result = dagboot.json("analyze", folder / "hidden-cause.csv", *QUICK, *tiers)
    assert edges_of(result)["coffee-pressure"]["cause"] == "hidden"
    assert firm(result) == {"age-pressure", "coffee-price"}
