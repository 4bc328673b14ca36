"""Files on which rows say less than their number suggests, or one row says too much."""


def test_repeated_measures_of_unrelated_things_have_no_edge(dagboot, shared):
    options = (shared / "cases/repeated.csv", "--cluster", "subject", "--draws", 0)
    assert dagboot.json("analyze", *options)["learners"][0]["network"] == []
    for learner in dagboot.json("run", *options)["learners"]:
        assert learner["consensus"] == []


def test_small_strata_do_not_blow_up_the_held_out_fit(dagboot, shared):
    for seed in range(1, 4):
        command = ("run", shared / "cases/held-out.csv", "--seed", seed, "--draws", 0)
        result = dagboot.json(*command)
        for learner in result["learners"]:
            fit = learner["held_out_log_likelihood"]
            assert -21 < fit["lower"] < fit["upper"] < fit["lower"] + 0.5
        lead = result["comparisons"][0]["held_out_log_likelihood"]
        is_level = -0.15 < lead["lower"] <= 0 <= lead["upper"] < 0.15
        assert ("about equally well" in " ".join(dagboot(*command).stdout.split())) == is_level
