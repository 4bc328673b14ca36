"""Whatever the cap on memory, a run either fits or is refused by an estimate near its peak."""

import resource
import subprocess

import numpy as np
import pandas as pd
import pytest

MEGABYTE = 10**6


def under_cap(dagboot, arguments, megabytes):
    cap = (megabytes * MEGABYTE,) * 2
    return subprocess.run(
        dagboot.command(*arguments, "--draws", 0, "--quiet"),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, cap),
        capture_output=True,
        text=True,
        check=False,
    )


@pytest.fixture(autouse=True)
def without_sanitizer(dagboot):
    if b"__asan_init" in dagboot.path.read_bytes():
        pytest.skip("AddressSanitizer cannot start under a limit on the address space")


def table_of(tmp_path, rows, columns, kind):
    random = np.random.default_rng(1)
    shape = (rows, columns)
    cells = (
        random.normal(size=shape).round(3) if kind == "numbers" else random.integers(3, size=shape)
    )
    pd.DataFrame(cells).add_prefix("v").to_csv(tmp_path / "data.csv", index=False)
    return tmp_path / "data.csv"


@pytest.mark.parametrize(
    ("shape", "options"),
    [
        ((40, 1100, "numbers"), "--replicates 2 --threads 1"),
        ((100, 900, "levels"), "--replicates 2 --threads 2"),
        ((12, 3, "levels"), "--replicates 60000 --threads 1"),
    ],
)
def test_the_least_cap_that_is_accepted_is_enough_and_near_the_peak(
    dagboot, tmp_path, shape, options
):
    data = table_of(tmp_path, *shape)
    arguments = ["run", data, "--learner", "hc", "--json", *options.split()]
    for cap in range(40, 400, 4):
        done = under_cap(dagboot, arguments, cap)
        if done.returncode != 2 or "needs about" not in done.stderr:
            break
    assert done.returncode == 0, (cap, done.stderr)
    assert 40 < cap < 140, "each peaks between 45 and 100 MB"


def test_a_very_wide_table_is_refused_before_any_work(dagboot, tmp_path):
    done = under_cap(
        dagboot, ["run", table_of(tmp_path, 10, 20000, "numbers"), "--threads", 1], 8000
    )
    assert done.returncode == 2
    assert "20000 variables, 1 at a time needs about" in done.stderr
