"""Measures the figures of docs/performance.md and prints them as Markdown tables."""

import argparse
import importlib.metadata
import subprocess
from collections.abc import Callable
from pathlib import Path

import analyze_tables
import peers
import untidy_tables
from figures import Rows, duration, times
from files import SHARED, categorical, continuous
from program import BINARIES, Measurement, measure, per_replicate, row_by_row_ratio


def beside(peer: peers.PeerTime, ours: float) -> list[str]:
    bound = "" if peer.finished else "> "
    return [duration(ours), bound + duration(peer.seconds), bound + times(peer.seconds / ours)]


def against_peers() -> Rows:
    yield ["data", "`hc`", "peer", "times faster", "`gs`", "`gs` / `hc`"]
    cases = [
        (f"{name}-5000", categorical(name), peers.pyagrum) for name in ("alarm", "hepar2", "andes")
    ]
    for name, data, peer in [
        *cases,
        ("continuous, 100 x 5000", continuous(100, 5000), peers.pybnesian),
    ]:
        hc, gs = per_replicate(data), per_replicate(data, "gs")
        yield [name, *beside(peers.best_time(peer, data), hc), duration(gs), times(gs / hc)]


def hard_tables() -> Rows:
    yield ["data", "`hc`", "pyAgrum", "times faster", "times faster than row by row"]
    for name, rows in [("munin1", 5000), ("water", 5000), ("pigs", 2000)]:
        data = categorical(name, rows)
        compared = beside(peers.best_time(peers.pyagrum, data), per_replicate(data))
        yield [f"{name}-{rows}", *compared, times(row_by_row_ratio(data))]


def kernels() -> Rows:
    files = [*map(categorical, ("alarm", "hepar2", "andes")), continuous(100, 5000)]
    yield ["kernels", "alarm-5000", "hepar2-5000", "andes-5000", "continuous, 100 x 5000"]
    portable = {data: per_replicate(data, kernels="portable") for data in files}
    for name in ("avx512-vpopcnt", "avx512", "avx2"):
        probe = measure("learn", files[0], kernels=name, tries=1)
        if probe.output["environment"]["instruction_set"] == name:
            yield [
                name,
                *(times(portable[data] / per_replicate(data, kernels=name)) for data in files),
            ]


def threads() -> Rows:
    yield ["work", "times as fast on two threads as on one"]
    for name in ("alarm", "andes"):
        one, two = (per_replicate(categorical(name), threads=count) for count in (1, 2))
        yield [f"a replicate of {name}-5000", times(one / two)]
    for learner, name, rows in [
        ("hc", "alarm", 500_000),
        ("hc", "link", 2000),
        ("gs", "link", 2000),
    ]:
        command = ["learn", categorical(name, rows), "--learner", learner, "--threads"]
        one, two = (
            measure(*command, count).output["environment"]["learning_seconds"] for count in (1, 2)
        )
        work = f"`learn` with `{learner}` on {name}-{rows}"
        yield [work, times(one / two)]


def row_counts() -> Rows:
    yield ["rows of alarm", "times as long to learn", "peak memory"]
    options = ["--learner", "hc", "--replicates", 20, "--threads", 1, "--draws", 0]
    first = None
    for rows in (5000, 50_000, 500_000):
        run = measure("run", categorical("alarm", rows), *options, tries=5)
        each = run.output["environment"]["learners"][0]["seconds_per_replicate"]["mean"]
        first = first or each
        yield [f"{rows:,}", times(each / first), f"{run.megabytes:.0f} MB"]


def reading() -> Rows:
    yield ["rows of alarm", "`inspect`", "per cell", "peak memory", "per cell, above 5,000 rows"]
    base = measure("inspect", categorical("alarm")).megabytes
    for rows in (100_000, 1_000_000):
        read = measure("inspect", categorical("alarm", rows))
        columns = len(read.output["data"]["variables"])
        yield [
            f"{rows:,}",
            duration(read.seconds),
            f"{read.seconds / (rows * columns) * 1e9:.0f} ns",
            f"{read.megabytes:.0f} MB",
            f"{(read.megabytes - base) * 2**20 / ((rows - 5000) * columns):.1f} bytes",
        ]


def outside_learning(run: Measurement) -> float:
    """Reading, resampling, statistics and output: a bound on the time of the statistics."""
    environment, replicates = run.output["environment"], run.output["settings"]["replicates"]
    each = sum(learner["seconds_per_replicate"]["mean"] for learner in environment["learners"])
    return float(run.seconds - each * replicates / min(replicates, environment["threads"]))


def whole_runs(cases: list[tuple[str, Path, list[object]]]) -> Rows:
    yield ["run", "edges a replicate", "time", "outside learning", "peak memory"]
    for name, data, options in cases:
        run = measure("run", data, *options, tries=1)
        yield [
            name,
            f"{run.output['learners'][0]['mean_edges']:,.0f}",
            duration(run.seconds),
            duration(outside_learning(run)),
            f"{run.megabytes:.0f} MB",
        ]


def large_runs() -> Rows:
    few = ["--replicates", 10, "--learner"]
    return whole_runs(
        [
            ("andes-5000, the defaults", categorical("andes"), []),
            ("1,000 continuous x 1,000, 10 of `hc`", continuous(1000, 1000), [*few, "hc"]),
            ("the same, 10 of `hc:score=ebic`", continuous(1000, 1000), [*few, "hc:score=ebic"]),
            (
                "5,000 continuous x 1,000, 10 of those",
                continuous(5000, 1000),
                [*few, "hc:score=ebic"],
            ),
        ]
    )


TABLES: dict[str, Callable[[], Rows]] = {
    "tetrad": analyze_tables.against_tetrad,
    "real-tables": analyze_tables.real_tables,
    "questions": analyze_tables.questions,
    "flop": analyze_tables.against_flop,
    "scores": analyze_tables.scores,
    "large-analyses": analyze_tables.large_analyses,
    "default-runs": untidy_tables.default_runs,
    "gaps": untidy_tables.gaps,
    "sweep": untidy_tables.sweep,
    "peers": against_peers,
    "hard-tables": hard_tables,
    "kernels": kernels,
    "threads": threads,
    "rows": row_counts,
    "reading": reading,
    "large-runs": large_runs,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", help=f"any of {', '.join(TABLES)}; all by default")
    chosen = parser.parse_args().tables or list(TABLES)
    if unknown := set(chosen) - set(TABLES):
        parser.error(f"there is no table '{unknown.pop()}'")
    if not SHARED.is_dir():
        parser.error(f"the benchmark data belongs in {SHARED}; see CONTRIBUTING.md")

    subprocess.run([BINARIES / "dagboot", "--version"], check=True)
    print(
        *(
            f"{peer} {importlib.metadata.version(peer)}"
            for peer in ("pyAgrum", "PyBNesian", "flopsearch")
        )
    )
    for name in chosen:
        print(f"\n## {name}\n")
        for index, row in enumerate(TABLES[name]()):
            print("|", " | ".join(row), "|", flush=True)
            if index == 0:
                print("|---" + "|--:" * (len(row) - 1) + "|")


if __name__ == "__main__":
    main()
