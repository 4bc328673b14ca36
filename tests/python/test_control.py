"""Functions as learners, errors, progress, threads and Ctrl-C."""

import inspect
import os
import re
import signal
import threading

import numpy as np
import pandas as pd
import pytest

import dagboot


def test_a_function_sees_the_resamples_of_the_other_learners(example):
    def again(data):
        return dagboot.learn(data, "hc", threads=1).to_networkx()

    result = dagboot.run(example, ["hc", again], 8)
    assert result.learners == ["hc", "again"]
    assert result.indicators("again").equals(result.indicators("hc"))


def test_a_function_may_ask_for_a_seed(example):
    def guess(data, seed):
        return [np.random.RandomState(seed).choice(data.columns, 2, replace=False)]

    one, two = (dagboot.run(example, guess, 20, threads=threads).edges for threads in (1, 2))
    assert one.equals(two) and len(one) > 10


def test_a_function_s_exception_is_the_cause(example):
    with pytest.raises(RuntimeError, match=r"replicate 1\b.*ZeroDivisionError") as caught:
        dagboot.run(example, lambda data: 1 / 0, 4)
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


@pytest.mark.parametrize(
    ("arcs", "cause"),
    [
        ([("Age", "Cogh")], "Cough"),
        ([("Age", "Cough"), ("Cough", "Age")], "cycle"),
        (["ab"], "not an arc"),
        (None, "NoneType"),
    ],
)
def test_a_function_s_result_is_checked(example, arcs, cause):
    with pytest.raises(RuntimeError, match=cause):
        dagboot.learn(example, lambda data: arcs)


def test_options_are_named_as_keywords(example, write, caplog):
    with pytest.raises(dagboot.InputError, match="separator=, skip= or skip_footer="):
        dagboot.run(write("ragged.csv", "a,b\nx,y\ny,x\nx,y,z\n"))
    frame = pd.DataFrame({"--drop": np.exp(np.arange(60) * 7 % 60 / 9), "b": np.arange(60) % 3})
    result = dagboot.run(frame, "hc", 5)
    assert "'--drop'" in caplog.text and "continuous=" in caplog.text
    assert "dagboot.analyze()" in result.checks[0]["message"]
    assert not re.search(r"--(?!drop)\w", caplog.text + repr(result))


def test_the_keywords_are_the_options_of_the_program(program):
    flags = set(re.findall(r"^  --([\w-]+)", program("run", "--help").stdout, re.MULTILINE))
    flags -= {"json", "quiet", "verbose", "no-header", "learner"}
    keywords = inspect.signature(dagboot.run).parameters
    assert set(keywords) == {flag.replace("-", "_") for flag in flags} | {
        "data",
        "learners",
        "progress",
    }
    assert [keywords[name].default for name in ("learners", "replicates", "threshold")] == [
        ("hc", "gs"),
        200,
        0.5,
    ]
    assert inspect.signature(dagboot.analyze).parameters["chance"].default == 50


def test_an_error_has_the_message_of_the_program(program, example, write):
    for data, learner in [(write("empty.csv", ""), "hc"), (example, "hill")]:
        with pytest.raises(dagboot.InputError) as caught:
            dagboot.run(data, learner)
        assert f"dagboot: {caught.value}" == program.refuses("run", data, "--learner", learner)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"replicates": -1}, "replicates is -1"),
        ({"replicates": 0}, "replicates"),
        ({"replicates": 2.5}, "whole number"),
        ({"threshold": float("nan")}, "threshold"),
        ({"bootstrap": "bayesian"}, "subsample"),
        ({"learners": []}, "learner"),
        ({"discretize": 1}, "discretize"),
        ({"require": ("Age", "Cough")}, "not an arc"),
        ({"drop": ["Cogh"]}, "Cough"),
        ({"data": np.zeros(5)}, "shape"),
        ({"data": pd.DataFrame()}, "0 columns"),
        ({"data": pd.DataFrame({"a": [0.5, np.inf, 1.5]}), "continuous": "a"}, "row 2"),
    ],
)
def test_a_bad_argument(example, arguments, cause):
    with pytest.raises(dagboot.InputError, match=cause):
        dagboot.run(**{"data": example} | arguments)


def test_a_misspelt_keyword(example):
    with pytest.raises(TypeError, match="replicate"):
        dagboot.run(example, replicate=5)


def test_indicators_must_be_0_or_1():
    with pytest.raises(dagboot.InputError, match="row 2, column '1'"):
        dagboot.variability([[0, 1], [0.5, 1]])


def test_guesses_are_logged(example, caplog):
    dagboot.learn(pd.read_csv(example).assign(site="here"))
    assert "site" in caplog.text


def test_progress_comes_on_the_calling_thread(example, capsys):
    calls = []
    dagboot.run(example, "hc", 50, progress=lambda *at: calls.append((threading.get_ident(), at)))
    assert {thread for thread, _ in calls} == {threading.get_ident()}
    assert calls[-1][1] == (50, 50)
    dagboot.run(example, "hc", 50, progress=True)
    assert "replicates" in capsys.readouterr().err


def test_ctrl_c_from_a_thread_that_runs_meanwhile(example):
    started = threading.Event()
    done = []

    def interrupt():
        started.wait()
        os.kill(os.getpid(), signal.SIGINT)

    def note(count, total):
        done.append(count)
        started.set()

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        dagboot.run(example, "boss", 200_000, progress=note)
    assert max(done) < 200_000
