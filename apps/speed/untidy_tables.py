"""The tables that look for files on which a run stalls."""

from pathlib import Path

from figures import Rows, duration, times
from files import SHARED, continuous, untidy
from program import measure


def _replicate(data: Path, *options: object, replicates: int = 10) -> float:
    """The time that further replicates add, which leaves out reading and the checks."""
    command = ["run", data, *options, "--threads", 1, "--draws", 0, "--replicates"]
    few, more = (measure(*command, count, tries=2).seconds for count in (2, 2 + replicates))
    return max(more - few, 1e-6) / replicates


def default_runs() -> Rows:
    yield ["data", "`hc`", "`hc` and `gs`", "ratio"]
    for name, data in [
        ("569 x 31, closely related, one category", untidy(569, 31, 0.03, dense=True)),
        ("`gs-slow.csv`", SHARED / "cases/gs-slow.csv"),
        ("1,000 x 200 continuous", continuous(200, 1000)),
        ("372 x 109 mixed", untidy(372, 109, 0.5)),
    ]:
        alone, both = _replicate(data, "--learner", "hc"), _replicate(data)
        yield [name, duration(alone), duration(both), times(both / alone)]


def gaps() -> Rows:
    yield ["`hc` on 30,000 x 40", "no gaps", "10% gaps", "ratio"]
    for name, levelled in ("categorical", 1), ("mixed", 0.5), ("continuous", 0):
        whole, gappy = (
            _replicate(untidy(30_000, 40, levelled, share), "--learner", "hc", replicates=20)
            for share in (0, 0.1)
        )
        yield [name, duration(whole), duration(gappy), times(gappy / whole)]


def sweep() -> Rows:
    """The slowest of the three types of columns stands for each shape."""
    yield ["rows x columns", "kind", "`run`", "on", "`analyze`", "on"]
    types = {"continuous": 0, "mixed": 0.5, "categorical": 1}
    analysis = ("--learner", "boss:score=auto", "--bootstrap", "halves")
    for rows, columns in (100, 100), (1000, 20), (1000, 100), (20_000, 20):
        for kind, share, dense in ("sparse", 0, False), ("gaps", 0.1, False), ("dense", 0, True):
            cells = [f"{rows:,} x {columns}", kind]
            for options in (), analysis:
                seconds, name = max(
                    (
                        _replicate(
                            untidy(rows, columns, levelled, share, dense), *options, replicates=2
                        ),
                        name,
                    )
                    for name, levelled in types.items()
                )
                cells += [duration(seconds), name]
            yield cells
