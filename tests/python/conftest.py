"""These tests use the installed wheel."""

import pytest


@pytest.fixture(scope="session")
def program(dagboot):
    """The command line, by a name that does not hide the module."""
    return dagboot


@pytest.fixture(scope="session")
def same_as_program(program):
    def compare(result, *arguments):
        document = result.to_dict()
        del document["environment"]
        expected = program.result(*arguments)
        for each in (document, expected):
            # These two tell how a file was written.
            for key in ("dialect", "notices"):
                each.get("data", {}).pop(key, None)
        assert document == expected

    return compare
