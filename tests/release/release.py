"""The commands whose output is recorded, and how later output is compared with it."""

import json
from pathlib import Path

import pytest

DATA = Path(__file__).parent / "data"
RECORDED = Path(__file__).parent / "recorded"

# Each runs in DATA.
SAVED_RUNS = {
    "clinic": "run clinic.csv --replicates 8 --draws 50 --require require.csv"
    " --forbid forbid.csv --tiers tiers.txt --truth truth.csv",
    "mixed": "run mixed.csv --replicates 8 --draws 0",
    "gaps": "run gaps.csv --replicates 8 --draws 0 --learner hc",
    "subjects": "run subjects.csv --replicates 8 --draws 0 --learner hc --cluster subject",
}
COMMANDS = {
    "parametric": "run mixed.csv --replicates 8 --draws 0 --bootstrap parametric --learner tabu"
    " --held-out yes --seed 3",
    "subsample": "run clinic.csv --replicates 8 --draws 0 --bootstrap subsample --sample-size 200"
    " --learner boss:score=bde --order file --threshold 0.7 --drop Smoker",
    "learn": "learn mixed.csv --learner pc-stable",
    "inspect": "inspect gaps.csv",
    "indicators": "stats --indicators indicators.csv --draws 50",
    "covariance": "stats --covariance covariance.csv --replicates 50 --draws 50",
    "node": "stats ../recorded/runs/clinic --node Smoker --learner hc --draws 0",
    "benchmark": "benchmark random:nodes=5 --rows 200 --repeats 2 --replicates 4",
}

# These must be there, but their values depend on the machine or are prose.
FREE_KEYS = {"environment", "notices"}


def recorded(name):
    path = RECORDED / (f"runs/{name}/result.json" if name in SAVED_RUNS else f"{name}.json")
    return json.loads(path.read_text())


def assert_keeps(now, then, place="", free=False):
    """Every key of `then` has its value in `now`, which may have more."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{place}/{key} is gone"
            assert_keeps(now[key], value, f"{place}/{key}", free or key in FREE_KEYS)
    elif free:
        return
    elif isinstance(then, list):
        assert len(now) == len(then), place
        for index, value in enumerate(then):
            assert_keeps(now[index], value, f"{place}/{index}")
    elif isinstance(then, float):
        assert now == pytest.approx(then, rel=1e-9, abs=1e-300), place
    else:
        assert now == then, place
