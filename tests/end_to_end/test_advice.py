"""--fixed, --ignore-check, and the command that follows all of the advice."""

import os
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.random import Generator
from owners import Owner, pairs

ODD_NAME = 'it\'s $(touch x); "a"\x1b'


def sampled_by_sex(random: Generator) -> pd.DataFrame:
    """Two unrelated columns each go with sex, so that their arrows meet there."""
    a, b, noise, rest = random.normal(size=(4, 1500))
    sex = np.where(a + b + noise > 0, "f", "m")
    return pd.DataFrame({"a": a, "b": b, "Sex": sex, "age at first job": a + rest}).round(3)


def test_an_arrow_into_a_trait_suggests_fixed(owner: Owner, random: Generator) -> None:
    table = sampled_by_sex(random)
    found = owner.analyze(table)
    assert ("a", "Sex") in found.arrows() and found.suggested == ["--fixed", "Sex"]
    assert "--fixed 'Sex'" in found.learner["warnings"][0]
    mended = owner.analyze(table, *found.suggested)
    # The two are unrelated, so if neither causes Sex, each must share a hidden cause with it.
    at_sex = [edge for edge in mended.learner["network"] if "Sex" in (edge["from"], edge["to"])]
    assert [(edge["cause"], edge["directed"]) for edge in at_sex] == [("hidden", False)] * 2
    assert mended.suggested == []


def test_fixed_columns_may_go_together_without_an_arrow(owner: Owner, random: Generator) -> None:
    found = owner.analyze(
        sampled_by_sex(random).rename(columns={"a": "a, b"}), "--fixed", "a, b,b,Sex"
    )
    assert found.result["settings"]["constraints"]["fixed"] == ["Sex", "a, b", "b"]
    assert pairs("b-Sex") <= found.firm and found.arrows() == {("a, b", "age at first job")}


def test_bad_knowledge_is_named(owner: Owner, tmp_path: Path) -> None:
    path = owner.save(sampled_by_sex(np.random.default_rng(1)))
    assert "'Sex'" in owner.dagboot.refuses("learn", path, "--fixed", "sex")
    (tmp_path / "arcs.csv").write_text("from,to\nb,a\n")
    required = ("--require", tmp_path / "arcs.csv")
    assert "--fixed" in owner.dagboot.refuses("learn", path, "--fixed", "a", *required)
    assert "choose from" in owner.dagboot.refuses("analyze", path, "--ignore-check", "cereal")


@pytest.mark.parametrize(
    ("tiers", "is_idle"), [("a,b\n", True), ("a\nSex\n", True), ("a\nb\n", False)]
)
def test_tiers_that_constrain_nothing(
    owner: Owner, tmp_path: Path, tiers: str, is_idle: bool
) -> None:
    (tmp_path / "tiers.txt").write_text(tiers)
    path = owner.save(sampled_by_sex(np.random.default_rng(1)))
    done = owner.dagboot("learn", path, "--tiers", tmp_path / "tiers.txt", "--drop", "Sex")
    assert ("--tiers constrains nothing" in done.stderr) == is_idle


def with_gap_codes(name: str) -> pd.DataFrame:
    table = sampled_by_sex(np.random.default_rng(1))
    return table.assign(b=table.b.mask(table.index % 15 == 0, -999)).rename(columns={"b": name})


def test_an_ignored_check_doubts_nothing(owner: Owner, tmp_path: Path) -> None:
    found = owner.analyze(with_gap_codes("b"), "--out", tmp_path / "run")
    assert found.edge("b", "Sex")["doubts"] == ["gap_code"]
    options = ("--ignore-check", "serial,gap_code", "--out", tmp_path / "run")
    ignored = owner.analyze(with_gap_codes("b"), *options)
    assert ignored.kinds == ["gap_code"] and pairs("b-Sex") <= ignored.firm
    assert "--na" not in ignored.suggested


@pytest.mark.parametrize("name", ["b", ODD_NAME])
def test_the_pasted_command_leaves_no_advice(owner: Owner, tmp_path: Path, name: str) -> None:
    owner.save(with_gap_codes(name)).rename(tmp_path / "my data.csv")
    environment = os.environ | {"PATH": f"{owner.dagboot.path.parent}:{os.environ['PATH']}"}

    def summary(command: str) -> str:
        return subprocess.check_output(
            ["bash", "-c", command], cwd=tmp_path, env=environment, text=True
        )

    own = "dagboot analyze 'my data.csv' --replicates 20 --chance 0 --na=NA --out run"
    (command,) = (line.strip() for line in summary(own).splitlines() if own in line)
    assert "--na" in command[len(own) :] and "--fixed Sex" in command and "\x1b" not in command
    assert "advice" not in summary(command)
    assert not (tmp_path / "x").exists()


def test_a_choice_in_the_command_stands(owner: Owner, random: Generator) -> None:
    table = pd.get_dummies(random.choice([*"abc"], 300), prefix="site").astype(int)
    table["x"] = random.normal(size=300)
    assert owner.analyze(table, "--one-hot", "keep").suggested == []
    by_default = owner.dagboot.json("run", owner.path, "--replicates", 4)
    assert by_default["suggested_options"] == ["--one-hot", "merge"]


def test_lags_are_not_suggested_for_a_drift_that_they_would_hide(
    owner: Owner, random: Generator
) -> None:
    steps = pd.DataFrame(random.normal(size=(600, 2)), columns=[*"ab"])
    assert owner.analyze(steps.ewm(alpha=0.2).mean()).suggested == ["--lags", "1"]
    drifting = owner.analyze(steps + np.linspace(0, 1.8, 600)[:, None])
    assert drifting.kinds == ["serial"] and drifting.suggested == []


def test_no_advice_hides_another_check(owner: Owner, random: Generator) -> None:
    table = pd.DataFrame(random.normal(size=(2000, 3)), columns=["twin", "a", "b"])
    table["twin"] = table.a + 0.04 * table.twin
    assert owner.analyze(table).suggested == ["--drop", "a"]
    found = owner.analyze(table[table.a + table.b > 0])
    assert found.kinds == ["selected", "near_duplicate"] and found.suggested == []


def test_a_cluster_does_not_silence_a_larger_one(owner: Owner, random: Generator) -> None:
    patient = np.repeat(np.arange(240), 3)
    table = {"patient_id": patient, "school": patient // 12}
    for name in "ab":
        table[name] = random.normal(size=720) + random.normal(size=240)[patient]
    assert "clustered" not in owner.checks(table, "--cluster", "patient_id")
    for name in "ab":
        table[name] += 1.5 * random.normal(size=20)[table["school"]]
    assert owner.checks(table, "--cluster", "patient_id")["clustered"] == {"school", "a", "b"}
