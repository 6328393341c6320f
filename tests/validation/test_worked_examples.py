import pytest
from helpers import assert_suite_passes

from gearstress.verification import gear_examples


@pytest.mark.parametrize(
    ("suite", "count"),
    [
        (gear_examples.AGMA_RATINGS, 37),
        (gear_examples.ISO_EXAMPLES, 34),
        (gear_examples.PLANETARY, 15),
    ],
    ids=lambda value: getattr(value, "title", ""),
)
def test_published_figures(suite, count):
    assert_suite_passes(suite, count)
