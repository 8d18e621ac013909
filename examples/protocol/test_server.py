from pathlib import Path

import pytest
from server import completes

import fsaspec

UPLOAD = fsaspec.load(Path(__file__).with_name("upload.fsa"))["Upload"]


@pytest.mark.parametrize("case", fsaspec.cover(UPLOAD, method="w"), ids=lambda case: " ".join(case.word))
def test_session(case):
    assert completes(case.word) == case.accepted
