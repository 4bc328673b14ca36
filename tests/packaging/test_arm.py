"""One seed gives one result on x86-64 and, under QEMU, in the build of `make test-arm`."""

import numpy as np
import pandas as pd
import pytest
from figures import to_12_digits

pytestmark = pytest.mark.release

FEW = "--replicates 8 --chance 3 --draws 50"
COMMANDS = [
    "analyze ../../../examples/clinic-simulated.csv",
    f"analyze trial.csv {FEW}",
    f"analyze mixed.csv {FEW} --seed 7",
    f"analyze gaps.csv {FEW}",
    f"analyze subjects.csv --cluster subject {FEW}",
    f"analyze river.csv --lags 1 --time day {FEW}",
    f"run clinic.csv {FEW} --learner hc:score=bde --learner gs --learner ges",
    f"run mixed.csv {FEW} --learner tabu --learner pc-stable --bootstrap parametric",
    "stats --covariance covariance.csv --replicates 50 --draws 50",
    "benchmark random:nodes=8 --rows 200 --repeats 2 --replicates 4",
]


@pytest.fixture(scope="module")
def on_arm(root, dagboot):
    class Emulated(type(dagboot)):
        def command(self, *arguments):
            return ["qemu-aarch64", "-L", root / "build/arm-sysroot", *super().command(*arguments)]

    return Emulated(root / "build/arm/bin/dagboot")


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_gives_the_same(root, dagboot, on_arm, command):
    data = root / "tests/release/data"
    expected = dagboot.result(*command.split(), cwd=data)
    assert on_arm.result(*command.split(), cwd=data) == to_12_digits(expected)


def test_curves_and_hidden_factors_give_the_same(dagboot, on_arm, tmp_path):
    random = np.random.default_rng(1)
    loadings = random.uniform(0.5, 0.9, (18, 2)) * random.choice((-1, 1), (18, 2))
    values = loadings @ random.normal(size=(2, 1000)) + random.normal(size=(18, 1000))
    frame = pd.DataFrame(values.T).add_prefix("item")
    frame["dose"] = random.normal(size=1000)
    frame["harm"] = frame.dose**2 + random.normal(size=1000)
    frame.to_csv(tmp_path / "data.csv", index=False)
    command = ["analyze", tmp_path / "data.csv", *FEW.split()]
    expected = dagboot.result(*command)
    assert expected["settings"]["hidden_factors"] == 2
    assert on_arm.result(*command) == to_12_digits(expected)
