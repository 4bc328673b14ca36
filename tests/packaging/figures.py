"""Another C library or Boost may round the last digit of a special function differently."""

import pytest


def to_12_digits(value):
    if isinstance(value, dict):
        return {key: to_12_digits(item) for key, item in value.items()}
    if isinstance(value, list):
        return [to_12_digits(item) for item in value]
    return pytest.approx(value, rel=1e-12, abs=0) if isinstance(value, float) else value
