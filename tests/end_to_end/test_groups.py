"""`dagboot groups`: whether and where the networks of groups differ."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
from folders import contents, saved_result
from names import HOSTILE_NAMES
from numpy.random import Generator
from owners import Owner, Pair, pairs

QUICK = ("--replicates", 10, "--chance", 0, "--draws", 0, "--shuffles", 39)
LEAST_P = 1 / 40


def chain(random: Generator, name: str, size: float = 0.5, rows: int = 300) -> pd.DataFrame:
    """a - b - c - d, in which c and d correlate by `size`."""
    a, b, c, d = random.normal(size=(4, rows))
    b = 0.6 * a + 0.8 * b
    c = 0.6 * b + 0.8 * c
    d = size * c + np.sqrt(1 - size**2) * d
    return pd.DataFrame({"group": name, "a": a, "b": b, "c": c, "d": d}).round(3)


def opposed(random: Generator) -> pd.DataFrame:
    return pd.concat([chain(random, "ill", -0.5), chain(random, "well")], ignore_index=True)


def asking(owner: Owner, table: Any, by: str = "group") -> tuple[object, ...]:
    return ("groups", owner.save(table), "--by", by, *QUICK)


def compare(owner: Owner, table: Any, *options: object) -> Any:
    return owner.dagboot.json(*asking(owner, table), *options)


def ends(edges: list[dict[str, Any]]) -> set[Pair]:
    return {frozenset((edge["from"], edge["to"])) for edge in edges}


def differing(found: dict[str, Any]) -> set[Pair]:
    return ends([edge for edge in found["differences"] if edge["p_adjusted"] < 0.05])


def sizes(found: dict[str, Any]) -> list[float]:
    return [effect["size"] for effect in found["differences"][0]["effects"]]


def test_an_edge_differs_though_both_have_it(owner: Owner, random: Generator) -> None:
    found = compare(owner, opposed(random))
    assert [(own["name"], own["rows"]) for own in found["groups"]] == [("ill", 300), ("well", 300)]
    assert all(ends(own["network"]) >= pairs("a-b b-c c-d") for own in found["groups"])
    assert differing(found) == pairs("c-d") and found["p"] == LEAST_P
    assert sizes(found) == pytest.approx([-0.5, 0.5], abs=0.12)


def test_the_distance_is_a_mean_over_pairs_of_groups(owner: Owner) -> None:
    random = np.random.default_rng(1)
    table = pd.concat([chain(random, "x", 0.7), chain(random, "y", 0), chain(random, "z", 0.7)])
    found = compare(owner, table)
    assert found["distance"] == pytest.approx(2 / 3) and found["chance_distance"] < 0.4
    assert differing(found) == pairs("c-d")
    assert sizes(found) == pytest.approx([0.7, 0, 0.7], abs=0.15)


def test_other_sizes_means_and_spreads_are_no_difference(owner: Owner) -> None:
    ps = []
    for seed in range(8):
        random = np.random.default_rng(seed)
        small = chain(random, "small", rows=80)
        small[[*"abcd"]] = small[[*"abcd"]] * [3, 1, 0.2, 5] + [10, -4, 2, 0]
        ps.append(compare(owner, pd.concat([chain(random, "large"), small]))["p"])
    assert sum(p < 0.05 for p in ps) <= 1 and 0.25 < np.mean(ps) < 0.8


def test_yes_no_and_unordered_columns(owner: Owner, random: Generator) -> None:
    table = opposed(random)
    table["a"] = np.array(["west", "east", "north"])[np.digitize(table.a, [-0.4, 0.4])]
    table["d"] = np.where(table.d > 0, "yes", "no")
    found = compare(owner, table)
    assert differing(found) == pairs("c-d")
    assert [effect["sign"] for effect in found["differences"][0]["effects"]] == ["-", "+"]


def test_a_curve_that_one_group_lacks(owner: Owner, random: Generator) -> None:
    bent = chain(random, "bent", 0)
    table = pd.concat([bent.assign(d=bent.d + bent.c**2), chain(random, "flat", 0)])
    assert differing(compare(owner, table)) == pairs("c-d")


def test_gaps_are_imputed_and_rows_without_a_group_left_out(owner: Owner) -> None:
    random = np.random.default_rng(1)
    table = opposed(random)
    table = table.mask(random.random(table.shape) < 0.08)
    found = compare(owner, table)
    assert {own["name"]: own["rows"] for own in found["groups"]} == dict(table.group.value_counts())
    assert differing(found) == pairs("c-d")
    assert sizes(found) == pytest.approx([-0.5, 0.5], abs=0.15)


def test_subjects_are_shuffled_whole(owner: Owner) -> None:
    """Each subject has a slope of its own, so the rows of any two groups of them differ."""
    by_row, by_subject = [], []
    for seed in range(6):
        random = np.random.default_rng(seed)
        subject = np.repeat(np.arange(16), 50)
        x, noise = random.normal(size=(2, 800))
        y = random.normal(1, 1, 16)[subject] * x + 0.5 * noise
        table = {"subject": subject, "group": subject % 2, "x": x, "y": y}
        by_row.append(compare(owner, table, "--drop", "subject")["p"] < 0.05)
        by_subject.append(compare(owner, table, "--cluster", "subject")["p"] < 0.05)
    assert sum(by_row) >= 3 and sum(by_subject) <= 1


def test_weights_count_as_rows(owner: Owner) -> None:
    counts = {"group": [*"ffffmmmm"], "x": [0, 0, 1, 1] * 2, "y": [0, 1] * 4}
    found = compare(owner, counts | {"n": [75, 25, 25, 75, 30, 70, 70, 30]}, "--weights", "n")
    assert [own["rows"] for own in found["groups"]] == [200, 200] and found["p"] == LEAST_P
    assert sizes(found) == pytest.approx([0.5, -0.4], abs=0.01)


@pytest.mark.parametrize("factors", [0, "auto"])
def test_constraints_hold_in_each_group(owner: Owner, write: Any, factors: object) -> None:
    known = ("--tiers", "d;c;b;a", "--forbid", write("arcs.csv", "from,to\nb,a\n"))
    found = compare(owner, opposed(np.random.default_rng(1)), *known, "--hidden-factors", factors)
    for own in found["groups"]:
        arrows = {edge["from"] + edge["to"] for edge in own["network"] if edge["directed"]}
        assert arrows >= {"dc", "cb"} and not arrows & {"ab", "ba"}


@pytest.mark.parametrize("known", [("--fixed", "group"), ("--tiers", "group;a,b;c,d")])
def test_what_is_known_may_name_the_groups_column(owner: Owner, known: tuple[str, str]) -> None:
    assert differing(compare(owner, opposed(np.random.default_rng(1)), *known)) == pairs("c-d")


def test_the_same_on_any_threads(owner: Owner) -> None:
    random = np.random.default_rng(1)
    table = opposed(random)
    asked = asking(owner, table.mask(random.random(table.shape) < 0.04))
    one, two = (owner.dagboot.result(*asked, "--threads", threads) for threads in (1, 2))
    assert one == two and one["p"] == LEAST_P


def test_a_folder_resumes_and_refuses_another_run(owner: Owner, tmp_path: Path) -> None:
    out, table = tmp_path / "out", opposed(np.random.default_rng(1))
    asked = (*asking(owner, table.assign(half=table.index % 2)), "--out", out)
    whole = owner.dagboot.result(*asked)
    assert whole == saved_result(out) == owner.dagboot.result(*asked[:-2])
    for part in "group-2", "shuffles":
        log = out / part / "replicates.log"
        log.write_bytes(log.read_bytes()[:-150])
    (out / "result.json").unlink()
    assert owner.dagboot.result(*asked) == whole == saved_result(out)
    before = contents(out / "shuffles")
    assert "seed" in owner.dagboot.refuses(*asked, "--seed", 2)
    by_half = ("groups", owner.path, "--by", "half", *QUICK, "--out", out)
    assert "--overwrite" in owner.dagboot.refuses(*by_half)
    assert contents(out / "shuffles") == before and saved_result(out) == whole
    assert owner.dagboot.json(*by_half, "--overwrite")["by"] == saved_result(out)["by"] == "half"


def test_a_folder_notices_other_labels(owner: Owner, tmp_path: Path) -> None:
    table = opposed(np.random.default_rng(1))
    compare(owner, table, "--out", tmp_path / "out")
    asked = asking(owner, table.assign(group=np.roll(table.group, 100)))
    assert "--overwrite" in owner.dagboot.refuses(*asked, "--out", tmp_path / "out")


def test_a_run_and_a_comparison_do_not_share_a_folder(owner: Owner, tmp_path: Path) -> None:
    asked = asking(owner, opposed(np.random.default_rng(1)))
    run = ("analyze", owner.path, *QUICK[:-2])
    for first, second, out in (run, asked, tmp_path / "run"), (asked, run, tmp_path / "groups"):
        owner.dagboot(*first, "--out", out)
        before = saved_result(out)
        assert "folder" in owner.dagboot.refuses(*second, "--out", out)
        assert saved_result(out) == before


@pytest.mark.parametrize(
    ("by", "options", "words"),
    [
        ("Group", (), "--by.*'group'"),
        ("site", (), "--by.*constant"),
        ("a", (), "is a measurement"),
        ("patient_id", (), "left out.*identifier"),
        ("group", ("--drop", "group"), "left out"),
        ("kind", (), "'rare'.*only 6 rows"),
        ("town", (), "15 levels"),
        ("group", ("--cluster", "town"), "several groups"),
        ("group", ("--cluster", "ward"), "only 3 subjects"),
        ("group", ("--lags", "1"), "--lags"),
        ("group", ("--learner", "hc", "--learner", "gs"), "one learner"),
        ("group", ("--bootstrap", "subsample"), "halves"),
    ],
)
def test_a_bad_question_is_refused(
    owner: Owner, by: str, options: tuple[str, ...], words: str
) -> None:
    random = np.random.default_rng(1)
    table = opposed(random)
    table = table.assign(
        site="a",
        patient_id=table.index,
        kind=np.where(table.index % 100 == 7, "rare", "usual"),
        town=random.choice([*"abcdefghijklmno"], 600),
        ward=table.index // 100,
    )
    assert re.search(words, owner.dagboot.refuses(*asking(owner, table, by), *options))


def test_a_column_and_a_shuffle_are_needed(owner: Owner) -> None:
    path = owner.save(opposed(np.random.default_rng(1)))
    assert "--by" in owner.dagboot.refuses("groups", path)
    assert "--shuffles" in owner.dagboot.refuses("groups", path, "--by", "group", "--shuffles", 19)


def test_a_small_group_can_be_left_out_as_advised(owner: Owner) -> None:
    random = np.random.default_rng(1)
    table = pd.concat([opposed(random), chain(random, "other", rows=5)])
    assert "--na 'group=other'" in owner.dagboot.refuses(*asking(owner, table))
    found = compare(owner, table, "--na", "group=other")
    assert [own["name"] for own in found["groups"]] == ["ill", "well"]


def test_a_column_that_is_constant_in_one_group(owner: Owner) -> None:
    random = np.random.default_rng(1)
    table = pd.concat([chain(random, "x"), chain(random, "y").assign(d=0.5)])
    found = compare(owner, table, "--skipped", "keep")
    assert ends(found["groups"][1]["network"]) == pairs("a-b b-c") and differing(found) == set()


def test_the_owners_case(owner: Owner, shared: Path) -> None:
    path = shared / "cases/owners/two-groups.csv"
    assert differing(compare(owner, path)) == pairs("stress-activity")
    assert "One edge differs in size" in owner.dagboot(*asking(owner, path)).stdout


def test_the_report_has_one_layout_and_names_stay_text(owner: Owner, report: Any) -> None:
    by, first, second, c, d = (HOSTILE_NAMES[place] for place in (3, 0, 1, 2, 5))
    table = opposed(np.random.default_rng(1)).replace({"ill": first, "well": second})
    page = report(*asking(owner, table.rename(columns={"group": by, "c": c, "d": d}), by))
    assert {own["name"] for own in page.result["groups"]} == {first, second}
    assert first in page.find("#group-networks").text
    left, right = page.browser.execute_script(
        "return [...document.querySelectorAll('#group-networks .graph')]"
        ".map((graph) => [...graph.querySelectorAll('.node')].map((node) => node.outerHTML))"
    )
    assert left == right and len(left) == 4
    for tone in "rising", "falling":
        assert len(page.texts(f"#group-networks .link.chosen.{tone}")) == 1
    assert set(page.column("#differences", 1)[0].split(" \N{EM DASH} ")) == {c, d}
    assert page.browser.execute_script("return window.hacked") is None


def test_the_report_shows_each_p(owner: Owner, report: Any) -> None:
    page = report(*asking(owner, opposed(np.random.default_rng(1))))
    assert page.column("#differences", 4)[0].endswith("0.025")
