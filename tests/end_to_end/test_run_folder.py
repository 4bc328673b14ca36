"""Saving, resuming, extending and protecting a run's folder."""

import json
import resource
import signal

import pytest
from folders import Gate, contents, log_records, logged_replicates, saved_result


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def command(example, out):
    return ("run", example, "--draws", 20, "--out", out)


@pytest.fixture(scope="module")
def expected(dagboot, example):
    return dagboot.result("run", example, "--draws", 20, "--replicates", 30)


def test_the_folder_has_what_json_prints_and_every_graph(dagboot, command, out):
    printed = dagboot(*command, "--replicates", 30, "--json").stdout
    assert (out / "result.json").read_text() == printed
    assert sorted(contents(out)) == [
        *("consensus-gs.dot", "consensus-gs.graphml", "consensus-hc.dot", "consensus-hc.graphml"),
        *("edges.csv", "markov-blankets.csv", "replicates.log", "report.html", "result.json"),
        *("strengths-gs.csv", "strengths-hc.csv"),
    ]
    _header, *replicates = log_records(out)
    arcs = sum(len(replicate["graphs"][0]["arcs"]) / 2 for replicate in replicates)
    assert arcs / 30 == pytest.approx(json.loads(printed)["learners"][0]["mean_edges"])
    assert dagboot(*command, "--replicates", 30).stdout.endswith(f"{out}/report.html\n")


@pytest.mark.parametrize(
    ("stop", "status", "extra"),
    [(signal.SIGINT, 130, []), (signal.SIGTERM, 143, ["--overwrite"]), (signal.SIGKILL, -9, [])],
)
def test_the_same_command_carries_on(dagboot, command, out, tmp_path, stop, status, extra):
    gate = Gate(tmp_path / "gate", answers=5)
    command = (*command, *gate.options, "--replicates", 12, "--threads", 1, *extra)
    with gate.holding(dagboot.command(*command), env={"TMPDIR": str(tmp_path)}) as process:
        assert "in use" in dagboot.refuses(*command)
        process.send_signal(stop)
        assert process.wait(10) == status
    assert list(contents(out)) == ["replicates.log"]
    assert dagboot.json("stats", out)["results"][0]["variability"]["replicates"] == 5

    resumed = dagboot.result(*command)
    assert gate.calls() == 12 + 1
    assert dagboot.result(*command[: -len(extra) or None], "--overwrite") == resumed
    assert gate.calls() == 12 + 1 + 12


@pytest.mark.parametrize("limit", [10, 300, 6000, 20_000])
def test_a_full_disk_loses_nothing(dagboot, command, out, expected, limit):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    failed = dagboot(*command, "--replicates", 30, preexec_fn=limit_file_size, status=1)
    assert "cannot write" in failed.stderr
    left = contents(out)
    del left["replicates.log"]
    assert dagboot.result(*command, "--replicates", 30) == expected
    assert left.items() <= contents(out).items(), "files are whole or absent"


@pytest.mark.parametrize(
    "damage",
    [
        lambda log: log[:-1],
        lambda log: log[:-40],
        lambda log: log + b"\0" * 100 + b"\nrubbish",
        lambda log: log.replace(b'"replicate":7,', b'"replicate":8,'),
    ],
)
def test_torn_and_damaged_records_are_done_again(dagboot, command, out, expected, damage):
    dagboot(*command, "--replicates", 30)
    log = out / "replicates.log"
    log.write_bytes(damage(log.read_bytes()))
    assert dagboot.result(*command, "--replicates", 30) == expected
    assert dagboot.json("stats", out)["results"][0]["variability"]["replicates"] == 30


def test_more_replicates_extend_a_run_and_fewer_are_refused(dagboot, command, out, expected):
    dagboot(*command, "--replicates", 10, "--threads", 1)
    before = (out / "replicates.log").read_bytes()
    dagboot(*command, "--replicates", 30)
    assert saved_result(out) == expected
    assert (out / "replicates.log").read_bytes().startswith(before)
    assert logged_replicates(out) == list(range(1, 31))
    assert "30 replicates, not 10" in dagboot.refuses(*command, "--replicates", 10)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--seed 2", "seed 1, not 2"),
        ("--learner hc", "learners"),
        ("--order file", "order"),
        ("--drop Age", "other data"),
        ("--shard 1/2", "shard 1/2"),
    ],
)
def test_another_run_is_refused(dagboot, command, out, options, cause):
    dagboot(*command, "--replicates", 5)
    before = contents(out)
    message = dagboot.refuses(*command, "--replicates", 5, *options.split())
    assert cause in message and "--overwrite" in message
    assert contents(out) == before


def test_options_that_only_summarize_change_without_learning(
    dagboot, example, out, tmp_path, write
):
    gate = Gate(tmp_path / "gate", answers=100)
    command = ("run", example, *gate.options, "--replicates", 6)
    dagboot(*command, "--out", out)
    other = (
        "--threshold",
        0.9,
        "--draws",
        7,
        "--truth",
        write("truth.csv", "from,to\nAge,Smoker\n"),
    )
    changed = dagboot.result(*command, *other, "--out", out)
    assert gate.calls() == 6
    assert changed == saved_result(out) == dagboot.result(*command, *other)
    assert dagboot.result("merge", out, "--out", tmp_path / "kept") == changed
    anew = dagboot.result("merge", out, "--threshold", 0.2, "--out", tmp_path / "anew")
    assert anew["settings"] == changed["settings"] | {"threshold": 0.2}


def test_one_changed_cell_is_other_data_but_another_path_is_not(dagboot, write, out):
    rows = "a,b\n" + "x,x\ny,y\n" * 20
    dagboot("run", write("first.csv", rows + "x,x\n"), "--out", out)
    dagboot("run", write("moved.csv", rows + "x,x\n"), "--out", out)
    assert "other data" in dagboot.refuses("run", write("first.csv", rows + "x,y\n"), "--out", out)


def test_overwriting_replaces_only_our_files(dagboot, command, out):
    dagboot(*command, "--replicates", 5)
    (out / "notes.txt").write_text("mine")
    (out / "consensus-tabu.dot").write_text("mine")
    again = (*command, "--replicates", 5, "--overwrite", "--learner")
    assert "consensus-tabu.dot" in dagboot.refuses(*again, "tabu")
    dagboot(*again, "hc")
    assert not list(out.glob("*-gs.*"))
    assert contents(out)["notes.txt"] == contents(out)["consensus-tabu.dot"] == b"mine"


@pytest.mark.parametrize("name", ["edges.csv", "report.html", "result.json", "replicates.log"])
def test_someone_elses_file_is_never_replaced(dagboot, command, out, name):
    out.mkdir()
    (out / name).write_text("mine")
    assert name in dagboot.refuses(*command, "--overwrite")
    assert contents(out) == {name: b"mine"}


def test_a_link_is_not_followed(dagboot, command, out, write):
    dagboot(*command, "--replicates", 5)
    (out / "edges.csv").unlink()
    (out / "edges.csv").symlink_to(write("mine.csv", "mine"))
    assert "edges.csv" in dagboot.refuses(*command, "--replicates", 5)


def test_an_unwritable_folder_is_found_before_the_work(dagboot, example, write):
    below_a_file = write("file", "") / "out"
    message = dagboot.refuses("run", example, "--learner", "exec:false", "--out", below_a_file)
    assert "cannot write" in message
