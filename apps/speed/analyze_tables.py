"""The tables on `analyze` and its learner."""

import peers
from figures import Rows, duration, times
from files import SHARED, categorical, continuous, curved, gaussian_network, untidy, with_names
from program import measure, per_replicate, sample


def against_tetrad() -> Rows:
    yield ["data", "all of `analyze`, 251 networks", "one network by Tetrad", "ratio"]
    for name, data, score in [
        ("alarm-5000", categorical("alarm"), "usual"),
        ("hepar2-5000", categorical("hepar2"), "usual"),
        ("SERGIO", SHARED / "outside/sergio_ds4.csv", "usual"),
        ("curved, 1,000 x 30", curved(1000, 30), "basis"),
    ]:
        ours = measure("analyze", data, "--threads", 2).seconds
        theirs = peers.tetrad_seconds(data, score)
        yield [name, duration(ours), duration(theirs), times(ours / theirs)]


def real_tables() -> Rows:
    yield ["data", "CPU time of `analyze`", "times that of 1,000 replicates of `hc` on alarm-5000"]
    yardstick = ("run", categorical("alarm"), "--learner", "hc", "--replicates", 1000, "--draws", 0)
    outside = [path for path in (SHARED / "outside").glob("*.csv") if ".truth" not in path.name]
    made = [untidy(1000, 40, share, dense=True) for share in (0, 0.5, 1)]
    made.append(with_names(untidy(5000, 10, 0), 1300))
    for data in *sorted(outside), *sorted((SHARED / "outside/tables").iterdir()), *made:
        seconds = measure("analyze", data, "--threads", 1, tries=1).cpu_seconds
        unit = measure(*yardstick, "--threads", 1, tries=1).cpu_seconds
        yield [f"`{data.name}`", duration(seconds), times(seconds / unit)]


def questions() -> Rows:
    yield ["data", "`effect` / `analyze`", "`groups` / `analyze`"]
    for name, cause, outcome, group in [
        ("student_mat.csv", "studytime", "G3", "sex"),
        ("bfi.csv", "age", "N1", "gender"),
    ]:
        data = SHARED / "outside/tables" / name
        plain, effect, groups = (
            measure(command, data, *options, tries=1).cpu_seconds
            for command, *options in [
                ("analyze",),
                ("effect", "--from", cause, "--to", outcome),
                ("groups", "--by", group),
            ]
        )
        yield [f"`{name}`", times(effect / plain), times(groups / plain)]


def scores() -> Rows:
    yield ["data", "score", "`boss` with it", "with BIC", "ratio"]
    for name, data, score in [
        ("alarm-5000", categorical("alarm"), "adaptive"),
        ("hepar2-5000", categorical("hepar2"), "adaptive"),
        ("continuous, 100 x 5,000", continuous(100, 5000), "rank"),
    ]:
        own, plain = (
            per_replicate(data, spec, bootstrap="halves")
            for spec in (f"boss:score={score}", "boss")
        )
        yield [name, f"`{score}`", duration(own), duration(plain), times(own / plain)]


def against_flop() -> Rows:
    yield ["500 continuous x 1,000, one network", "time", "skeleton F1"]
    data = continuous(500, 1000)
    options = ("--learner", "hc:score=ebic", "--replicates", 1, "--truth", gaussian_network(500))
    arcs = measure("run", data, *options, tries=1).output["settings"]["truth"]
    truth = {frozenset(arc.values()) for arc in arcs}

    def row(name: str, seconds: float, edges: set[frozenset[str]]) -> list[str]:
        return [
            name,
            duration(seconds),
            f"{2 * len(edges & truth) / (len(edges) + len(truth)):.3f}",
        ]

    ours = measure("learn", data, "--learner", "boss:score=rank", "--threads", 1).output
    edges = {frozenset((arc["from"], arc["to"])) for arc in ours["arcs"]}
    yield row("`boss:score=rank`", ours["environment"]["learning_seconds"], edges)
    for penalty in 2, 3:
        yield row(f"FLOP, penalty {penalty}, no restarts", *peers.flop(data, penalty))


def large_analyses() -> Rows:
    yield ["`analyze` on two threads", "time", "peak memory"]
    network = "random:nodes=40,degree=2,levels=3"
    for name, data in [
        ("1,000 x 1,000 continuous", continuous(1000, 1000)),
        ("100,000 x 40 categorical", sample(network, 100_000)),
        ("1,000,000 x 40 categorical", sample(network, 1_000_000)),
    ]:
        run = measure("analyze", data, "--threads", 2, tries=1)
        yield [name, duration(run.seconds), f"{run.megabytes:.0f} MB"]
