"""The command analyze: its answers on files with a known truth, and its saved runs."""

import csv
import itertools

import numpy as np
import pandas as pd
import pytest
from folders import saved_result

QUICK = ("--replicates", 21, "--chance", 5, "--draws", 0)


def pairs(result, *verdicts):
    network = result["learners"][0]["network"]
    return {
        frozenset((e["from"], e["to"])) for e in network if not verdicts or e["verdict"] in verdicts
    }


def path(*names):
    return {frozenset(pair) for pair in itertools.pairwise(names)}


def kinds(result):
    return {check["kind"] for check in result["checks"]}


@pytest.fixture
def case(dagboot, shared):
    return lambda name, *options: dagboot.json(
        "analyze", shared / f"cases/{name}.csv", "--draws", 0, *options
    )


@pytest.mark.parametrize(
    ("command", "firm", "checks"),
    [
        ("zeros", set(), set()),
        ("zero-inflated", set(), set()),
        ("noise", set(), set()),
        ("likert", path("q1", "q2", "q3", "q4", "q5", "q6"), set()),
        ("skewed", path("c0", "c1", "c2", "c3", "c4", "c5"), set()),
        ("units", path("a", "b", "c"), set()),
        ("sentinel", set(), {"gap_code"}),
        ("sentinel --na -999", path("pulse", "effort"), set()),
        ("onehot", path("site", "crop"), {"one_hot"}),
        ("walks", set(), {"serial"}),
        ("repeated --cluster subject", set(), set()),
        ("tight-gaps", path("inlet", "upper", "lower", "outlet"), set()),
    ],
)
def test_the_firm_edges_of_the_cases(case, command, firm, checks):
    result = case(*command.split())
    assert (pairs(result, "firm"), kinds(result)) == (firm, checks)


def test_twins_and_subjects_are_pointed_out(case):
    assert [column["name"] for column in case("twins")["data"]["left_out"]] == ["fahrenheit"]
    assert case("twins", "--copies", "keep")["checks"][0]["columns"] == ["celsius", "fahrenheit"]
    repeated = case("repeated")
    assert kinds(repeated) == {"clustered"} and not pairs(repeated, "firm")


def test_measurements_point_to_an_outcome(case, shared):
    for options in (), ("--tiers", shared / "cases/outcome-tiers.txt"):
        network = case("outcome", *options)["learners"][0]["network"]
        arcs = {(e["from"], e["to"], e["directed"], e["verdict"]) for e in network}
        assert arcs == {(cause, "relapse", True, "firm") for cause in ("dose", "age")}


def test_run_says_where_its_score_or_resampling_misleads(dagboot, shared):
    def told(name, *options):
        done = dagboot("run", shared / f"cases/{name}.csv", "--draws", 0, *options)
        return " ".join((done.stdout + done.stderr).split())

    assert "bell-shaped" in told("skewed") and "dagboot analyze" in told("skewed")
    assert "Chance alone draws about as many edges as 'gs'" in told("noise")
    assert "Chance alone" not in told("skewed")
    assert "depends on the units" in told("units", "--learner", "hc:score=bge")
    assert "repeated rows" in told("noise", "--learner", "boss:score=adaptive")


def test_it_is_run_with_other_defaults(dagboot, example):
    defaults = ("--learner", "boss:score=auto", "--bootstrap", "halves", "--chance", 50)
    assert dagboot.result("analyze", example) == dagboot.result("run", example, *defaults)
    plain = dagboot.json("run", example, "--replicates", 5)["learners"][0]
    assert plain["network"] is plain["repeat_distance"] is plain["chance_edges"] is None


def test_the_summary_fits_a_screen(dagboot, example, shared):
    for data in example, shared / "data/alarm-5000.csv":
        lines = dagboot("analyze", data, *QUICK).stdout.splitlines()
        assert len(lines) <= 30 and max(map(len, lines)) <= 80


@pytest.fixture
def untidy(tmp_path):
    """Subjects with weights and gaps, and a measurement that drives a yes/no column."""
    random = np.random.default_rng(5)
    dose = random.normal(size=240)
    frame = pd.DataFrame(
        {
            "who": np.repeat(np.arange(80), 3),
            "n": random.integers(1, 3, 240),
            "dose": np.exp(dose),
            "level": np.where(random.random(240) < 0.15, np.nan, dose + random.normal(size=240)),
            "ill": np.where(dose + random.normal(size=240) > 0, "yes", "no"),
            "noise": random.normal(size=240),
        }
    )
    frame.to_csv(tmp_path / "untidy.csv", index=False)
    frame[frame.columns[::-1]].to_csv(tmp_path / "reversed.csv", index=False)
    (tmp_path / "require.csv").write_text("from,to\ndose,ill\n")
    return (*QUICK, "--cluster", "who", "--weights", "n", "--require", tmp_path / "require.csv")


def test_one_result_however_it_is_computed(dagboot, untidy, tmp_path):
    command = ("analyze", tmp_path / "untidy.csv", *untidy)
    expected = dagboot.result(*command, "--threads", 1)
    assert pairs(expected) == path("level", "dose", "ill")
    turned = dagboot.result(
        "analyze", tmp_path / "reversed.csv", *untidy, env={"DAGBOOT_SIMD": "portable"}
    )
    assert turned["learners"] == expected["learners"]

    for index in 1, 2:
        dagboot(*command, "--shard", f"{index}/2", "--out", tmp_path / str(index))
    assert (
        dagboot.result("merge", tmp_path / "2", tmp_path / "1", "--out", tmp_path / "all")
        == expected
    )

    log = tmp_path / "all/replicates.log"
    lines = log.read_bytes().splitlines(keepends=True)
    log.write_bytes(b"".join(lines[:2] + lines[3::2]))
    assert dagboot.result(*command, "--out", log.parent) == expected


def test_a_saved_run_gets_more_copies_and_its_table(dagboot, example, tmp_path):
    command = ("run", example, "--learner", "hc", "--replicates", 10, "--draws", 0)
    dagboot(*command, "--out", tmp_path)
    assert "leaves 5 to do" in dagboot(*command, "--chance", 4, "--out", tmp_path).stderr
    result = saved_result(tmp_path)
    assert result == dagboot.result(*command, "--chance", 4)
    with (tmp_path / "network.csv").open() as table:
        listed = [(row["from"], row["to"], row["verdict"]) for row in csv.DictReader(table)]
    assert listed == [(e["from"], e["to"], e["verdict"]) for e in result["learners"][0]["network"]]
    assert "chance 4, not 0" in dagboot.refuses(*command, "--out", tmp_path)


def test_stats_takes_the_same_halves(dagboot, example, tmp_path):
    learner = dagboot.json("analyze", example, *QUICK, "--out", tmp_path)["learners"][0]
    assert learner["variability"]["replicates"] == 11
    assert dagboot.json("stats", tmp_path)["results"][0]["variability"] == learner["variability"]


def test_another_order_of_levels_is_another_run(dagboot, example, tmp_path):
    command = ("analyze", example, *QUICK, "--out", tmp_path, "--levels")
    dagboot(*command, "Age=young,middle,old")
    assert "another order" in dagboot.refuses(*command, "Age=young,old,middle")


def test_a_long_table_is_searched_from_a_sketch_to_the_same_network(dagboot, root, write):
    network = root / "examples/clinic.bif"
    data = write("long.csv", dagboot("sample", network, "--rows", 100_000).stdout)
    options = ("--replicates", 2, "--chance", 0, "--truth", network)
    accuracy = dagboot.json("analyze", data, *options)["learners"][0]["accuracy"]
    assert accuracy["network"]["hamming"] == 0


def test_growth_over_the_visits_of_subjects_is_no_work_of_chance(dagboot, tmp_path):
    random = np.random.default_rng(1)
    frame = pd.DataFrame({"who": np.repeat(range(40), 12), "week": np.tile(range(12), 40)})
    frame["size"] = frame["week"] + random.normal(size=40)[frame["who"]] + random.normal(size=480)
    frame.to_csv(tmp_path / "growth.csv", index=False)
    assert pairs(
        dagboot.json("analyze", tmp_path / "growth.csv", "--cluster", "who"), "firm"
    ) == path("week", "size")


def test_a_lone_weak_edge_is_named_and_the_measures_have_a_sentence(dagboot, write):
    cells = [(">3", "yes", 62), (">3", "no", 38), ("<3", "yes", 38), ("<3", "no", 62)]
    rows = "".join(f"{level},{ill},{count}\n" for level, ill, count in cells)
    command = ["analyze", write("data.csv", "protein,ill,n\n" + rows), "--weights", "n"]
    (edge,) = dagboot.json(*command, "--learner", "hc:score=bde,iss=0.1")["learners"][0]["network"]
    assert edge["verdict"] == "doubtful"
    text = dagboot(*command, "--learner", "hc:score=bde,iss=0.1").stdout
    assert "Doubtful:" in text and "protein >3" in text
    assert "The structure is all but empty: most resamples have no edge." in text
    text = dagboot(*command, "--learner", "hc:score=aic").stdout
    assert "of one half's edges recur in another" in " ".join(text.split())
