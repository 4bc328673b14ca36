from itertools import pairwise

import numpy as np
import pandas as pd
import pytest


def with_gaps(source, target):
    table = pd.read_csv(source, dtype=str, keep_default_na=False)
    table.mask(np.random.RandomState(1).rand(*table.shape) < 0.1).to_csv(target, index=False)
    return target


def test_a_tenth_of_alarm_blanked_costs_little_accuracy(dagboot, shared, tmp_path):
    def skeleton_f1(data):
        options = ["--learner", "hc", "--replicates", 50, "--truth", shared / "networks/alarm.bif"]
        result = dagboot.json("run", data, *options, "--draws", 0)
        assert result["data"]["rows"] == 5000
        return result["learners"][0]["accuracy"]["skeleton_f1"]

    whole = shared / "data/alarm-5000.csv"
    assert skeleton_f1(with_gaps(whole, tmp_path / "gaps.csv")) > skeleton_f1(whole) - 0.05


@pytest.mark.parametrize("name", ["gaussian-test.csv", "mixed-test.csv"])
def test_gaps_in_continuous_and_mixed_data_change_few_edges(dagboot, shared, tmp_path, name):
    def skeleton(data):
        result = dagboot.json("run", data, "--learner", "hc", "--replicates", 10)
        return {
            frozenset((edge["from"], edge["to"])) for edge in result["learners"][0]["consensus"]
        }

    whole = shared / "data" / name
    assert len(skeleton(whole) ^ skeleton(with_gaps(whole, tmp_path / name))) <= 2


def pairs(edges):
    return {frozenset((edge["from"], edge["to"])) for edge in edges}


def test_close_readings_with_gaps_stay_a_chain(dagboot, shared):
    path = shared / "cases/tight-gaps.csv"
    chain = {frozenset(pair) for pair in pairwise(["inlet", "upper", "lower", "outlet"])}
    for learner in dagboot.json("run", path, "--draws", 0)["learners"]:
        assert pairs(learner["consensus"]) == chain
    network = dagboot.json("analyze", path, "--draws", 0)["learners"][0]["network"]
    assert pairs(network) == chain and {edge["verdict"] for edge in network} == {"firm"}
    assert pairs(dagboot.json("learn", path)["arcs"]) == chain
