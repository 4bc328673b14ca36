"""The workflow for GitHub Actions."""

import pytest
from commands import output_of


@pytest.mark.release
def test_actionlint_accepts_it(root):
    tools = root / "build/conda-actionlint"
    output_of(root / "scripts/conda-environment", tools, "actionlint", "shellcheck")
    workflow = root / ".github/workflows/checks.yml"
    output_of(tools / "bin/actionlint", "-shellcheck", tools / "bin/shellcheck", workflow)
