"""How far to trust a Bayesian network learned from your data.

>>> result = dagboot.run("data.csv", learners=["hc", "gs"], replicates=200)
>>> result.edges
"""

from dagboot import _core
from dagboot._benchmark import BenchmarkResult, benchmark, sample
from dagboot._learn import LearnResult, learn
from dagboot._messages import InputError
from dagboot._run import RunResult, run
from dagboot._variability import variability

__version__: str = _core.version

__all__ = [
    "BenchmarkResult",
    "InputError",
    "LearnResult",
    "RunResult",
    "benchmark",
    "learn",
    "run",
    "sample",
    "variability",
]
