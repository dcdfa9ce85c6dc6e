from pathlib import Path

import pytest

import spdxkit


@pytest.fixture
def testdata():
    return Path(__file__).parents[2] / "testdata"


@pytest.fixture
def example(testdata):
    return spdxkit.load(testdata / "example.spdx")
