import pytest
from helpers import assert_suite_passes

from gearstress.selfcheck import reference_fe

pytestmark = pytest.mark.slow


def test_teeth():
    assert_suite_passes(reference_fe.TEETH, 52)


def test_notches():
    assert_suite_passes(reference_fe.NOTCHES, 130)


def test_rings():
    assert_suite_passes(reference_fe.RINGS, 9)
