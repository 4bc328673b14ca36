"""What the tests of every release share. With this file here, those below can import release.py."""

import pytest

pytest.register_assert_rewrite("release")
