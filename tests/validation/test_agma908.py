import pytest
from helpers import assert_suite_passes

from gearstress.selfcheck import gear_tables


@pytest.mark.slow
def test_the_standards_tables_of_i_and_j():
    assert_suite_passes(gear_tables.AGMA_908, 48)


def test_j_to_five_decimals():
    assert_suite_passes(gear_tables.FIVE_DIGIT_J, 329)
