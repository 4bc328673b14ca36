import gzip
import io
import subprocess

import pandas as pd
import pyagrum as gum
import pytest

RAIN = """
variable rain { type discrete [ 2 ] { no, yes }; }
variable "wet, grass" { type discrete [ 2 ] { dry, wet }; }
probability ( rain ) { table 0.7, 0.3; }
probability ( "wet, grass" | rain ) { (no) 0.9, 0.1; (yes) 0.0, 1.0; }
"""


def sample(dagboot, *arguments):
    text = dagboot("sample", *arguments).stdout
    return pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False)


def test_rows_have_the_networks_distribution(dagboot, write):
    rows = sample(dagboot, write("rain.bif", RAIN), "--rows", 20_001)
    assert list(rows.columns) == ["rain", "wet, grass"]
    assert len(rows) == 20_001
    expected = {("no", "dry"): 0.63, ("no", "wet"): 0.07, ("yes", "wet"): 0.3}
    assert rows.value_counts(normalize=True).to_dict() == pytest.approx(expected, abs=0.012)


def test_a_file_from_pyagrum_has_the_marginals_that_pyagrum_infers(dagboot, tmp_path):
    gum.initRandom(1)
    network = gum.fastBN("a[3]->c[4]<-b;c->d<-a;d->e[5]<-b;c->e")
    gum.saveBN(network, str(tmp_path / "net.bif"))
    rows = sample(dagboot, tmp_path / "net.bif", "--rows", 50_000)
    inference = gum.LazyPropagation(network)
    for name in network.names():
        shares = rows[name].value_counts(normalize=True).sort_index()
        assert list(shares) == pytest.approx(inference.posterior(name).tolist(), abs=0.01)


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(RAIN.encode()),
        RAIN.encode("utf-16"),
        RAIN.replace("\n", "\r\n").encode("utf-8-sig"),
    ],
    ids=["gzip", "utf-16", "windows"],
)
def test_packing_and_encoding_change_nothing(dagboot, tmp_path, content):
    (tmp_path / "net").write_bytes(content)
    plain = dagboot("sample", "-", "--rows", 50, input=RAIN).stdout
    assert dagboot("sample", tmp_path / "net", "--rows", 50).stdout == plain
    assert dagboot("sample", tmp_path / "net", "--rows", 50, "--seed", 2).stdout != plain


@pytest.mark.parametrize("kind", ["levels=3", "gaussian"])
def test_a_generated_networks_arcs_serve_as_the_truth(dagboot, write, tmp_path, kind):
    network, arcs = f"random:nodes=12,degree=2,{kind}", tmp_path / "arcs.csv"
    data = write("data.csv", dagboot("sample", network, "--rows", 3000, "--arcs", arcs).stdout)
    assert len(pd.read_csv(arcs)) == 12
    result = dagboot.json("run", data, "--learner", "hc", "--replicates", 20, "--truth", arcs)
    assert result["learners"][0]["accuracy"]["skeleton_f1"] > 0.7


def test_an_endless_sample_streams_and_ends_with_its_reader(dagboot):
    command = dagboot.command("sample", "random:nodes=3", "--rows", 10**15)
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"X1,X2,X3\n"
        assert process.stdout.readline().startswith(b"s")
        process.stdout.close()
        assert process.stderr.read() == b""


def test_bad_input_is_refused(dagboot, write, tmp_path):
    good, bad = write("good.bif", RAIN), write("bad.bif", RAIN.replace("0.9", "0.5"))
    assert "bad.bif, line 5" in dagboot.refuses("sample", bad, "--rows", 1)
    assert "absent.bif" in dagboot.refuses("sample", tmp_path / "absent.bif", "--rows", 1)
    assert "--rows" in dagboot.refuses("sample", good)
    assert "'level'" in dagboot.refuses("sample", "random:level=3", "--rows", 1)
    for arcs in (good, tmp_path, tmp_path / "absent" / "arcs.csv"):
        assert "--arcs" in dagboot.refuses("sample", good, "--rows", 1, "--arcs", arcs)
    assert good.read_text() == RAIN
