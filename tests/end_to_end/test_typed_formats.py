"""ARFF, JSON, R's files, .xls, Parquet and Feather give the table that its CSV file gives."""

import bz2
import json
import lzma
import struct
import subprocess
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlwt
from tables import table_read


@pytest.fixture
def frame() -> pd.DataFrame:
    random = np.random.default_rng(2)
    rain = random.normal(5, 1, 120).round(3)
    return pd.DataFrame(
        {
            "rain": np.where(np.arange(120) % 10 == 3, np.nan, rain),
            "seeds": (20 * rain).astype(int),
            "soil type": random.choice(["wet, dark", "Löss", "it's dry"], 120),
        }
    )


@pytest.fixture
def expected(dagboot: Any, frame: pd.DataFrame, tmp_path: Path) -> Any:
    frame.to_csv(tmp_path / "twin.csv", index=False)
    return table_read(dagboot, tmp_path / "twin.csv")


def inspected(dagboot: Any, path: Path, *flags: str) -> tuple[dict[str, Any], dict[str, str]]:
    """The variables by name, and the first word of the reason for each column that is left out."""
    data = dagboot.json("inspect", path, *flags)["data"]
    left_out = {column["name"]: column["reason"].split(":")[0] for column in data["left_out"]}
    return {variable["name"]: variable for variable in data["variables"]}, left_out


@pytest.mark.parametrize("compress", [bz2.compress, lzma.compress])
def test_bzip2_and_xz(dagboot: Any, expected: Any, tmp_path: Path, compress: Any) -> None:
    text, path = (tmp_path / "twin.csv").read_bytes(), tmp_path / "data"
    path.write_bytes(compress(text[:500]) + compress(text[500:]))
    assert table_read(dagboot, path) == expected
    path.write_bytes(compress(text)[:-9])
    assert "cut short" in dagboot.refuses("inspect", path)


ARFF_HEAD = """% @data in a comment
@RELATION 'plots'

@attribute rain REAL
@attribute	seeds integer % counted
@attribute "soil type" { 'wet, dark', Löss, 'it\\'s dry' }
@data
"""


@pytest.mark.parametrize(
    "row", ["{0},{1}, {2} % a note", "{0}\t{1} {2}", "{{0 {0}, 1 {1}, 2 {2}}}"]
)
def test_arff(dagboot: Any, frame: pd.DataFrame, expected: Any, write: Any, row: str) -> None:
    cells = frame.astype(object).fillna("?").itertuples(index=False)
    rows = [row.format(rain, seeds, repr(soil)) for rain, seeds, soil in cells]
    assert table_read(dagboot, write("data", ARFF_HEAD + "\n".join(rows))) == expected


def test_a_sparse_row_of_arff_has_zeros_and_first_values(dagboot: Any, write: Any) -> None:
    sparse = write("sparse", ARFF_HEAD + "{0 1.5, 2 Löss}\n{1 3}\n" * 9)
    dense = write("dense", ARFF_HEAD + "1.5,0,Löss\n0,3,'wet, dark'\n" * 9)
    assert table_read(dagboot, sparse) == table_read(dagboot, dense)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("1,2", "fewer values"),
        ("1,2,Löss,4", "more values"),
        ("1,2,sand", "none of the values"),
        ("1,2,'Löss", "not closed"),
        ("1,2,Löss,{3}", "has a weight"),
        ("{1 2, 0 1}", "rising positions"),
    ],
)
def test_faults_in_arff(dagboot: Any, write: Any, row: str, cause: str) -> None:
    message = dagboot.refuses("inspect", write("data", ARFF_HEAD + "1,2,Löss\n" + row))
    assert "line 9" in message and cause in message


@pytest.mark.parametrize("orient", ["records", "columns", "index", "split", "table", "lines"])
def test_json_of_pandas(
    dagboot: Any, frame: pd.DataFrame, expected: Any, write: Any, orient: Any
) -> None:
    options: Any = {"lines": {"orient": "records", "lines": True}, "table": {"index": False}}
    text = frame.to_json(**{"orient": orient} | options.get(orient, {}))
    assert table_read(dagboot, write("data", text)) == expected
    assert table_read(dagboot, write("data", f"// [a note]\n```json\n{text}\n```")) == expected


def test_other_shapes_of_json(dagboot: Any, frame: pd.DataFrame, expected: Any, write: Any) -> None:
    records = frame.to_dict("records")
    without_gaps = [{key: cell for key, cell in row.items() if pd.notna(cell)} for row in records]
    wrapped = {"meta": {"links": [{"to": "a"}]}, "result": {"rows": records}}
    rows = [list(frame), *frame.to_numpy().tolist()]
    for document in (frame.to_dict("list"), without_gaps, wrapped, rows):
        path = write("data", "")
        path.write_text(json.dumps(document, indent=1), encoding="utf-16")
        assert table_read(dagboot, path) == expected


def test_nested_json(dagboot: Any, write: Any) -> None:
    records = [{"at": {"x": row / 7}, "tags": ["a"], "ok": row % 2 == 0} for row in range(30)]
    path = write("data", json.dumps({"small": [{"y": 1}, {"y": 2}], "large": records}))
    variables, left_out = inspected(dagboot, path)
    assert list(variables) == ["at.x", "ok"]
    assert left_out == {"tags": "nested"}
    assert list(inspected(dagboot, path, "--sheet", "small")[0]) == ["y"]
    assert "holds lists" in dagboot.refuses("inspect", path, "--columns", "tags")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[{"a": 1},\n{"a": 2}', "line 2: the JSON is cut short"),
        ('{"a": 1}\n{"a": 2}\n{"a": two}\n', "line 3: the JSON is not valid"),
        ('[{"a": 1}, {"a": 2, "a": 3}]', "record 2: it has two values for 'a'"),
        ('[{"a": 1}, 2]', "record 2: it is no object"),
        ("[[1, 2], [3]]", "record 2: it is no array of 2 values"),
        ('{"a": [1, 2], "b": [1]}', "holds no table"),
        ("[" * 100, "limit of 64 levels"),
        pytest.param(json.dumps([{"a": "x" * 1_000_001}]), "length limit", id="field"),
        pytest.param(json.dumps([dict.fromkeys(range(20_001), 1)]), "20000 columns", id="columns"),
    ],
)
def test_faults_in_json(dagboot: Any, write: Any, text: str, cause: str) -> None:
    assert cause in dagboot.refuses("inspect", write("data", text))


def test_brackets_in_a_header_are_no_json(dagboot: Any, write: Any) -> None:
    for names in (["[dose]", "[pain]"], ["[0-5]", "[6-9]"], ["{a}", "{b}"]):
        path = write("data", ",".join(names) + "\n1.5,2.5\n2.5,1.5\n3.5,0.5\n")
        assert list(inspected(dagboot, path)[0]) == names


def in_r(folder: Path, script: str) -> None:
    start = "x <- read.csv('twin.csv', check.names = FALSE, encoding = 'UTF-8')\n"
    subprocess.run(["Rscript", "-"], input=(start + script).encode(), cwd=folder, check=True)


def test_r_files(dagboot: Any, expected: Any, tmp_path: Path) -> None:
    in_r(
        tmp_path,
        """saveRDS(x, 'gzip.r'); saveRDS(x, 'plain.r', compress = FALSE, version = 2)
        n <- 3; m <- list(1, 'a'); save(n, m, x, iris, file = 'xz.r', compress = 'xz')
        x[[3]] <- factor(iconv(x[[3]], 'UTF-8', 'latin1'))
        save(x, file = 'bz.r', compress = 'bzip2')
        fit <- lm(rain ~ seeds, x); save(x, fit, iris, file = 'fit.r')
        saveRDS(as.matrix(iris[1:4]), 'matrix')""",
    )
    for name in ("gzip.r", "plain.r", "xz.r", "bz.r", "fit.r"):
        assert table_read(dagboot, tmp_path / name) == expected, name
    assert "Species" in inspected(dagboot, tmp_path / "xz.r", "--sheet", "iris")[0]
    assert "'x' and 'iris'" in dagboot.refuses("inspect", tmp_path / "xz.r", "--sheet", "m")
    assert "after the data frame 'x'" in dagboot("learn", tmp_path / "fit.r").stderr
    assert "no data frame" in dagboot.refuses("inspect", tmp_path / "matrix")
    (tmp_path / "cut").write_bytes((tmp_path / "plain.r").read_bytes()[:-200])
    assert "cannot read the R file" in dagboot.refuses("inspect", tmp_path / "cut")


@pytest.mark.usefixtures("expected")
def test_a_file_that_crashes_librdata_is_refused(dagboot: Any, tmp_path: Path) -> None:
    in_r(tmp_path, "saveRDS(data.frame(i = 1:120), 'data', compress = FALSE)")
    path = tmp_path / "data"
    # R stores 1:120 as its length, start and step.
    path.write_bytes(path.read_bytes().replace(struct.pack(">d", 120), struct.pack(">d", 1e15)))
    assert "it is damaged" in dagboot.refuses("inspect", path)


@pytest.mark.usefixtures("expected")
def test_the_classes_of_r(dagboot: Any, tmp_path: Path) -> None:
    in_r(
        tmp_path,
        """three <- rep_len(c('wee', 'fair', 'braw'), 120)
        x$size <- factor(three, c('wee', 'fair', 'braw'), ordered = TRUE)
        x$kind <- factor(three, c('wee', 'fair', 'braw'))
        x$wet <- x$rain > 5
        x$day <- as.Date('2024-02-28') + 0:1
        x$whole_day <- structure(rep_len(19781:19782, 120), class = 'Date')
        x$seen <- as.POSIXct('2024-02-29 18:30', 'UTC') + 0:1
        x$long <- structure(rep_len(1:2, 120) * 5e-324, class = 'integer64')
        x$both <- cbind(x$seeds, x$seeds)
        x$halves <- as.character(x$seeds / 2)
        x$digits <- as.character(rep_len(c(1L, 2L, NA), 120))
        saveRDS(x, 'data')""",
    )
    variables, left_out = inspected(
        dagboot, tmp_path / "data", "--categorical", "day,whole_day,seen"
    )
    assert variables["size"]["order"] == ["wee", "fair", "braw"]
    assert "order" not in variables["kind"]
    assert (variables["wet"]["levels"], variables["wet"]["gaps"]) == (["FALSE", "TRUE"], 12)
    for name in ("day", "whole_day"):
        assert variables[name]["levels"] == ["2024-02-28", "2024-02-29"]
    assert variables["seen"]["levels"] == ["2024-02-29 18:30:00", "2024-02-29 18:30:01"]
    assert variables["long"]["levels"] == variables["digits"]["levels"] == ["1", "2"]
    assert left_out == {"both": "nested", "halves": "unreadable"}


def test_xls(dagboot: Any, frame: pd.DataFrame, expected: Any, tmp_path: Path) -> None:
    book, path = xlwt.Workbook(), tmp_path / "data"
    book.add_sheet("Notes").write(0, 0, "Plots of 2024")
    sheet = book.add_sheet("Plots")
    sheet.write(0, 0, "A title")
    for column, (name, cells) in enumerate(frame.items()):
        for row, cell in enumerate([name, *cells], 2):
            if pd.notna(cell):
                sheet.write(row, column, cell)
            elif row % 20 < 10:
                sheet.row(row).set_cell_error(column, "#N/A!")
    book.save(str(path))
    assert table_read(dagboot, path) == expected

    # FreeXL would give these as times of day, without their whole part.
    sheet.write(2, 3, "pressure")
    for row in range(120):
        sheet.write(3 + row, 3, 100 + row / 7, xlwt.easyxf(num_format_str='0.0" mmHg"'))
    book.save(str(path))
    assert inspected(dagboot, path)[1] == {"pressure": "empty"}
    notices = dagboot("learn", path).stderr
    assert "row 4, column 4" in notices and "formulas" in notices
    path.write_bytes(path.read_bytes()[:900])
    assert "damaged" in dagboot.refuses("inspect", path)


@pytest.fixture
def with_arrow(dagboot: Any) -> Any:
    return type(dagboot)(dagboot.path.with_name("dagboot_with_arrow"))


def write_arrow(table: pa.Table, path: Path, kind: str) -> None:
    """In several batches."""
    if kind == "parquet":
        pq.write_table(table, path, row_group_size=50)
        return
    new = pa.ipc.new_file if kind == "feather" else pa.ipc.new_stream
    with new(path, table.schema, options=pa.ipc.IpcWriteOptions(compression="lz4")) as writer:
        writer.write_table(table, 50)


@pytest.mark.parametrize("kind", ["parquet", "feather", "stream"])
def test_arrow_files(
    with_arrow: Any, frame: pd.DataFrame, expected: Any, tmp_path: Path, kind: str
) -> None:
    path = tmp_path / "data"
    narrow = frame.astype({"rain": "float32", "seeds": "uint8", "soil type": "category"})
    for each in (frame, narrow.set_axis(frame.index.to_numpy() ** 2)):
        write_arrow(pa.Table.from_pandas(each), path, kind)
        assert table_read(with_arrow, path) == expected
    path.write_bytes(path.read_bytes()[:-100])
    assert "cannot read the file" in with_arrow.refuses("inspect", path)


@pytest.mark.parametrize("kind", ["parquet", "feather"])
def test_the_types_of_arrow(with_arrow: Any, tmp_path: Path, kind: str) -> None:
    sizes = ["wee", "fair", "braw"]
    columns = {
        "size": pd.Categorical(sizes * 40, sizes, ordered=True),
        "price": [Decimal("1.234"), Decimal("2.500")] * 60,
        "day": [date(2024, 2, 28), date(2024, 2, 29)] * 60,
        "wait": pd.to_timedelta([1.5, 90] * 60, unit="s"),
        "key": [2**60, 2**60 + 1] * 60,
        "at": [{"x": True}, {"x": False}] * 60,
        "tags": [["a"], []] * 60,
        "blob": [b"\xff", b"a"] * 60,
    }
    write_arrow(pa.table(columns), tmp_path / "data", kind)
    flags = ["--decimal", "comma", "--categorical", "day,key"]
    variables, left_out = inspected(with_arrow, tmp_path / "data", *flags)
    assert variables.pop("size")["order"] == sizes
    assert {name: variable["levels"] for name, variable in variables.items()} == {
        "price": ["1.234", "2.5"],
        "day": ["2024-02-28", "2024-02-29"],
        "wait": ["1.5", "90"],
        "key": [str(2**60), str(2**60 + 1)],
        "at.x": ["false", "true"],
    }
    assert left_out == {"tags": "nested", "blob": "unreadable"}


def test_a_build_without_arrow_tells_how_to_convert(
    dagboot: Any, frame: pd.DataFrame, root: Path, tmp_path: Path
) -> None:
    if "arrow" in (root / "build/engine/optional-libraries.txt").read_text():
        pytest.skip("this build has Arrow")
    for kind in ("parquet", "feather"):
        write_arrow(pa.Table.from_pandas(frame), tmp_path / "data", kind)
        message = dagboot.refuses("inspect", tmp_path / "data")
        assert f"a {kind.title()} file" in message and f"pandas.read_{kind}" in message
