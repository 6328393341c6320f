import pytest
from helpers import assert_suite_passes

from gearstress.selfcheck import gear_examples, shaft_examples


@pytest.mark.parametrize(
    ("suite", "count"),
    [
        (gear_examples.AGMA_RATINGS, 37),
        (gear_examples.ISO_EXAMPLES, 96),
        (gear_examples.KISSSOFT, 158),
        (gear_examples.ISO_SPECTRUM, 12),
        (gear_examples.STRAIN_GAUGE, 4),
        (gear_examples.PLANETARY, 15),
        (shaft_examples.BEAMS, 7),
        (shaft_examples.WHOLE_SHAFT, 5),
        (shaft_examples.FATIGUE, 17),
        (shaft_examples.BEARINGS, 17),
    ],
    ids=lambda value: getattr(value, "title", ""),
)
def test_published_figures(suite, count):
    assert_suite_passes(suite, count)
