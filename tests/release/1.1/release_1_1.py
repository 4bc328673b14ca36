"""The commands whose output release 1.1 recorded, and which part of that output is promised."""

import json
from pathlib import Path

DATA = Path(__file__).parents[1] / "data"
RECORDED = Path(__file__).parent / "recorded"

# Each runs in DATA, and so does a command with a path into RECORDED.
GAPS = "analyze trial.csv --replicates 8 --chance 3 --draws 0"
LAGS = "analyze river.csv --lags 1 --time day --replicates 8 --chance 3 --draws 0"

# Later versions may have other defaults, so these spell out the ones of 1.1.
DEFAULTS = "--bootstrap halves --one-hot merge --learner boss:score"
AUTO_RUNS = {"gaps": f"{GAPS} {DEFAULTS}=auto", "lags": f"{LAGS} {DEFAULTS}=auto"}
RANK_RUNS = {"gaps-rank": f"{GAPS} {DEFAULTS}=rank", "lags-rank": f"{LAGS} {DEFAULTS}=rank"}
SAVED_RUNS = AUTO_RUNS | RANK_RUNS

HALVES = "--bootstrap halves --replicates 8 --draws 0"
COMMANDS = {
    "rank": f"run mixed.csv {HALVES} --chance 3 --learner boss:score=rank --learner hc:score=rank",
    "rank-test": f"run trial.csv {HALVES} --missing drop --learner pc-stable:test=rank",
    "adaptive": f"run clinic.csv {HALVES} --learner boss:score=adaptive"
    " --learner hc:score=adaptive --truth truth.csv",
    "subjects": f"run subjects.csv {HALVES} --chance 3 --cluster subject --learner hc:score=rank",
    "lags": "run river.csv --lags 2 --time day --replicates 8 --chance 3 --draws 0 --learner hc",
    "settle": "run mixed.csv --settle 0.1 --replicates 300 --draws 0 --learner hc:score=rank",
    "learn": "learn trial.csv --learner boss:score=rank",
    "model": "run trial.csv --missing drop --model ../1.1/recorded/network.json --replicates 8"
    " --draws 0 --learner hc:score=rank",
}
QUESTIONS = {
    "gaps-stats": "stats ../1.1/recorded/runs/gaps --node dose --draws 50",
    "gaps-query": "query ../1.1/recorded/runs/gaps --from site --to relapse",
    "lags-stats": "stats ../1.1/recorded/runs/lags --node flow --draws 50",
    "lags-query": "query ../1.1/recorded/runs/lags --from rain[t-1] --to silt",
    "gaps-half-stats": "stats ../1.1/recorded/runs/gaps-half",
    "lags-half-stats": "stats ../1.1/recorded/runs/lags-half",
}

# Later versions may judge and word these otherwise.
JUDGEMENTS = {"checks", "doubts", "note", "reason", "verdict", "warnings", "words"}
# These need the data, so a network that 1.1 saved has none.
JUDGEMENTS |= {"cause", "depends_on", "rival", "shape"}


def promised(value, key=None):
    """A document with its judgements blanked, and its networks by name and not by verdict."""
    if key in JUDGEMENTS:
        return None
    if isinstance(value, dict):
        return {name: promised(item, name) for name, item in value.items()}
    if isinstance(value, list):
        if key == "network":
            value = sorted(value, key=lambda edge: (edge["from"], edge["to"]))
        return [promised(item) for item in value]
    return value


def printed(name):
    return promised(json.loads((RECORDED / f"{name}.json").read_text()))


def stored(name):
    return promised(json.loads((RECORDED / "runs" / name / "result.json").read_text()))
