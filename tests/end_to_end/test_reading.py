"""Files as real tools write them give the clean file's result, and hostile ones a refusal."""

import datetime
import gzip
import resource
import subprocess
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest


@pytest.fixture(scope="module")
def frame():
    random = np.random.default_rng(1)
    smokes = random.choice(["oui, déjà", "non", "None"], 300)
    income = (900 + 400 * (smokes == "non") + random.normal(0, 150, 300)).round(2)
    return pd.DataFrame(
        {
            "fumé": smokes,
            "income; €": income,
            'rent "net"': (income / 3 + random.normal(0, 30, 300)).round(2),
            "rooms": random.integers(1, 5, 300),
            "urban": (smokes == "non") ^ (random.random(300) < 0.1),
        }
    )


def outcome(dagboot, path, *flags, **options):
    """What must not depend on the dialect."""
    result = dagboot.json("learn", path, *flags, **options)
    for variable in result["data"]["variables"]:
        variable["levels"] = [level.lower() for level in variable.get("levels", [])]
    return result["data"]["rows"], result["data"]["variables"], result["arcs"]


@pytest.fixture(scope="module")
def clean(dagboot, frame, tmp_path_factory):
    path = tmp_path_factory.mktemp("clean") / "clean.csv"
    frame.to_csv(path, index=False)
    rows, variables, arcs = outcome(dagboot, path)
    assert (rows, [variable["name"] for variable in variables]) == (300, list(frame))
    assert len(arcs) >= 3
    return rows, variables, arcs


@pytest.mark.parametrize(
    "dialect",
    [
        {"index": True},
        {"index": True, "index_label": False, "sep": " "},
        {"sep": ";", "decimal": ",", "encoding": "cp1252", "lineterminator": "\r\n"},
        {"sep": "\t", "encoding": "utf-16"},
        {"sep": "|", "encoding": "utf-8-sig", "quoting": 1},
        {"float_format": "{:,.2f}".format},
        {"compression": "gzip"},
        {"compression": "zip"},
    ],
    ids=lambda dialect: "-".join(dialect),
)
def test_what_pandas_writes(dagboot, frame, clean, tmp_path, dialect):
    frame.to_csv(tmp_path / "data", **{"index": False} | dialect)
    assert outcome(dagboot, tmp_path / "data") == clean


def test_gzip_members_on_standard_input(dagboot, frame, clean, tmp_path):
    text = frame.to_csv(index=False).encode()
    (tmp_path / "data").write_bytes(gzip.compress(text[:999]) + gzip.compress(text[999:]))
    with subprocess.Popen(["cat", tmp_path / "data"], stdout=subprocess.PIPE) as cat:
        assert outcome(dagboot, "-", stdin=cat.stdout) == clean


def test_a_workbook_with_a_title_dates_and_several_sheets(dagboot, frame, clean, tmp_path):
    path = tmp_path / "book.xlsx"
    seen = [datetime.datetime(2024, 1, 1) + datetime.timedelta(hours=7 * i) for i in range(300)]
    with pd.ExcelWriter(path) as book:
        frame.head(9).to_excel(book, sheet_name="old")
        frame.assign(seen=seen).to_excel(
            book, sheet_name="All", index=False, startrow=3, startcol=1
        )
        frame.head(50).to_excel(book, sheet_name="Pilot")
        book.sheets["All"]["A1"] = "Household survey"
        book.sheets["old"].sheet_state = "hidden"
        book.book.active = 1
    assert outcome(dagboot, path) == clean
    data = dagboot.json("inspect", path)["data"]
    assert [(c["name"], c["reason"].split(":")[0]) for c in data["left_out"]] == [
        ("seen", "timestamp")
    ]
    assert data["dialect"]["sheet"] == "All"
    assert outcome(dagboot, path, "--sheet", "pilot")[0] == 50
    assert outcome(dagboot, path, "--sheet", "3")[0] == 50
    assert "'Pilot'" in dagboot.refuses("inspect", path, "--sheet", "Main")


def test_a_frequency_table_equals_its_rows(dagboot, frame, tmp_path):
    rows = frame[["fumé", "rooms", "urban"]]
    rows.to_csv(tmp_path / "rows.csv", index=False)
    rows.value_counts().to_csv(tmp_path / "counts.csv")
    expected = outcome(dagboot, tmp_path / "rows.csv")
    assert outcome(dagboot, tmp_path / "counts.csv", "--weights", "count") == expected
    assert "--weights" in dagboot("inspect", tmp_path / "counts.csv").stdout


def test_inspect_shows_every_guess(dagboot, write):
    rows = "".join(f"p{i};{i},5;{'NA' if i == 0 else i % 2};x\n" for i in range(40))
    path = write("data.csv", "Trial\nid;dose;\x1b[2Jill;site\n" + rows)
    data = dagboot.json("inspect", path)["data"]
    assert (data["rows"], data["dropped_rows"]) == (39, 1)
    assert data["variables"] == [
        {"name": "dose", "type": "continuous", "gaps": 0},
        {"name": "\x1b[2Jill", "type": "categorical", "levels": ["0", "1"], "gaps": 1},
    ]
    assert [column["name"] for column in data["left_out"]] == ["id", "site"]
    assert data["dialect"] == {
        "format": "text",
        "compressed": False,
        "encoding": "UTF-8",
        "separator": "semicolon",
        "sheet": None,
        "decimal": "comma",
        "header": True,
        "skipped_lines": 1,
    }
    text = dagboot("inspect", path).stdout
    notices = dagboot("learn", path).stderr
    for flag in ["--separator", "--decimal", "--skip", "--na", "--continuous", "--missing"]:
        assert flag in text
        assert flag in notices
    assert "1.5 to 39.5" in text
    assert "\x1b" not in text + notices


def test_flags_override_the_guesses(dagboot, tmp_path):
    path = tmp_path / "data.txt"
    path.write_bytes("a:b:c\n1,5:č:7:1\n2,5:Č:-:2\n3,5:d:9:3\n4,5:d:9:4\n".encode("cp1250"))
    flags = "--encoding cp1250 --separator : --skip 1 --no-header --decimal comma --na -"
    flags += " --keep-case --missing level --discretize 2 --categorical V3 --drop V4"
    variables = dagboot.json("inspect", path, *flags.split())["data"]["variables"]
    assert [variable["levels"] for variable in variables] == [
        ["[1.5, 2.5]", "(2.5, 4.5]"],
        ["d", "Č", "č"],
        ["7", "9", "(missing)"],
    ]
    assert "--no-header" in dagboot.refuses("inspect", path, "--header", "--no-header")


def test_damaged_archives_are_refused(dagboot, frame, tmp_path):
    path = tmp_path / "data.xlsx"
    frame.to_excel(path)
    path.write_bytes(path.read_bytes()[:-200])
    assert "damaged" in dagboot.refuses("inspect", path)
    path.write_bytes(gzip.compress(frame.to_csv().encode())[:-200])
    assert "cut short" in dagboot.refuses("inspect", path)


def test_files_that_unpack_without_measure_are_refused(dagboot, tmp_path):
    line = b"x" * 9999 + b",y\n"
    (tmp_path / "data.gz").write_bytes(gzip.compress(b"a,b\n") + gzip.compress(line * 1000) * 30)
    assert "unpacked size" in dagboot.refuses("inspect", tmp_path / "data.gz")

    openpyxl.Workbook().save(tmp_path / "empty.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "empty.xlsx") as empty,
        zipfile.ZipFile(tmp_path / "data.xlsx", "w", zipfile.ZIP_DEFLATED) as book,
    ):
        for name in empty.namelist():
            padding = b" " * 101_000_000 if "sheet1" in name else b""
            book.writestr(name, empty.read(name).replace(b"<sheetData", padding + b"<sheetData"))
    assert "unpacked size" in dagboot.refuses("inspect", tmp_path / "data.xlsx")


def test_a_table_beyond_the_memory_limit_is_refused(dagboot, write):
    if b"__asan_init" in dagboot.path.read_bytes():
        pytest.skip("AddressSanitizer cannot start under a limit on the address space")
    path = write("counts.csv", "a,b,n\nx,u,300000000\ny,v,300000000\n")
    message = dagboot.refuses(
        "inspect",
        path,
        "--weights",
        "n",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
    )
    assert "600000000 weighted rows needs about 7.2 GB" in message


def test_single_quotes_around_every_name_are_left_off(dagboot, write):
    rows = "".join(f"{row % 3},{row % 2}\n" for row in range(12))
    for header, names in ("'a','b c'", ["a", "b c"]), ("'a',b", ["'a'", "b"]):
        variables = dagboot.json("inspect", write("data.csv", f"{header}\n{rows}"))["data"][
            "variables"
        ]
        assert [variable["name"] for variable in variables] == names
