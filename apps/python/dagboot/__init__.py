"""How far to trust a Bayesian network learned from your data.

>>> result = dagboot.analyze("data.csv")
>>> result.network
"""

from dagboot import _core
from dagboot._benchmark import BenchmarkResult, benchmark, sample
from dagboot._learn import LearnResult, learn
from dagboot._messages import InputError
from dagboot._query import QueryResult, query
from dagboot._questions import EffectResult, GroupsResult, effect, groups
from dagboot._result import RunResult
from dagboot._run import analyze, load, run
from dagboot._variability import variability

__version__: str = _core.version

__all__ = [
    "BenchmarkResult",
    "EffectResult",
    "GroupsResult",
    "InputError",
    "LearnResult",
    "QueryResult",
    "RunResult",
    "analyze",
    "benchmark",
    "effect",
    "groups",
    "learn",
    "load",
    "query",
    "run",
    "sample",
    "variability",
]
