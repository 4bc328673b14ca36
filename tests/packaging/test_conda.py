"""The package of `make conda-package`, in a new conda environment."""

import json

import pandas as pd
import pytest
from commands import output_of
from figures import to_12_digits
from licences import FILE_NAME, LIBRARY_FOLDERS, included_by, missing_from

pytestmark = pytest.mark.release


@pytest.fixture(scope="module")
def prefix(root, tmp_path_factory):
    (package,) = (root / "dist/conda").glob("*.conda")
    folder = tmp_path_factory.mktemp("conda")
    output_of("micromamba", "package", "extract", package, folder / "unpacked")
    depends = json.loads((folder / "unpacked/info/index.json").read_text())["depends"]
    output_of(root / "scripts/conda-environment", folder / "prefix", *depends)
    output_of("micromamba", "install", "--yes", "--offline", "--prefix", folder / "prefix", package)
    return folder / "prefix"


@pytest.fixture(scope="module")
def packaged(prefix, dagboot):
    return type(dagboot)(prefix / "bin/dagboot")


def test_it_gives_the_result_of_the_main_build(packaged, dagboot, example):
    assert packaged("analyze", example).stdout == dagboot("analyze", example).stdout
    assert packaged.result("run", example) == to_12_digits(dagboot.result("run", example))


def test_it_reads_parquet(packaged, example, tmp_path):
    frame = pd.read_csv(example)
    frame.to_parquet(tmp_path / "data.parquet")
    data = packaged.json("inspect", tmp_path / "data.parquet")["data"]
    assert data["rows"] == len(frame)


def test_it_tells_how_to_convert_the_files_of_r(packaged, tmp_path):
    output_of("Rscript", "-e", "saveRDS(iris, 'iris.rds')", cwd=tmp_path)
    assert "write.csv" in packaged.refuses("inspect", tmp_path / "iris.rds")


def test_it_has_the_licences_of_what_it_compiles_in(prefix):
    notices = (prefix / "share/doc/dagboot" / FILE_NAME).read_text()
    assert not missing_from(notices, included_by(*LIBRARY_FOLDERS, "apps/cli") - {"rdata"})
