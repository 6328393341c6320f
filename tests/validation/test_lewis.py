import math

import pytest

from gearstress.validation import OutOfRange, lewis

TWENTY = math.radians(20)


@pytest.mark.parametrize(("teeth", "y"), [(20, 0.1084), (40, 0.1312)])
def test_fit_against_the_portal_axle_hand_calculation(teeth, y):
    assert lewis.form_factor_fit(teeth, TWENTY, 1) / math.pi == pytest.approx(y, abs=5e-5)


@pytest.mark.parametrize(("teeth", "y"), [(12, 0.245), (17, 0.303), (52, 0.412), (10**7, 0.485)])
def test_table_against_shigley_table_14_2_and_example_14_4(teeth, y):
    assert lewis.form_factor_table(teeth, TWENTY, 1) == pytest.approx(y, abs=5e-4)


@pytest.mark.parametrize("system", [(11, TWENTY, 1), (20, math.radians(25), 1), (20, TWENTY, 1.2)])
def test_no_value_outside_its_tooth_systems(system):
    with pytest.raises(OutOfRange):
        lewis.form_factor_fit(*system)
