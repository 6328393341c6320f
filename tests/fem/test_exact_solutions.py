import pytest
from helpers import assert_suite_passes

from gearstress.selfcheck import exact


@pytest.mark.parametrize(
    ("suite", "count"),
    [
        (exact.LAME, 6),
        (exact.CAVITY, 4),
        (exact.NAFEMS_LE1, 1),
        (exact.PLAIN_BAR, 6),
        (exact.CONVERGENCE_RATE, 3),
        (exact.REACTIONS, 5),
    ],
    ids=lambda value: getattr(value, "title", ""),
)
def test_known_answer(suite, count):
    assert_suite_passes(suite, count)
