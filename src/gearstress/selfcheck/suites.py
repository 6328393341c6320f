"""Every suite, in the order in which they are shown."""

from gearstress.selfcheck import (
    equilibrium,
    exact,
    gear_examples,
    gear_tables,
    reference_fe,
    shaft_examples,
    solid,
)

SUITES = (
    reference_fe.TEETH,
    reference_fe.RINGS,
    reference_fe.NOTCHES,
    exact.LAME,
    exact.CAVITY,
    exact.NAFEMS_LE1,
    exact.PLAIN_BAR,
    exact.CONVERGENCE_RATE,
    equilibrium.REACTIONS,
    gear_tables.AGMA_908,
    gear_tables.FIVE_DIGIT_J,
    gear_tables.ISO_TIP_LOAD,
    gear_examples.AGMA_RATINGS,
    gear_examples.ISO_EXAMPLES,
    gear_examples.PLANETARY,
    shaft_examples.BEAMS,
    shaft_examples.WHOLE_SHAFT,
    shaft_examples.FATIGUE,
    shaft_examples.BEARINGS,
    solid.NAFEMS_LE10,
    solid.PLANE_STRAIN,
    solid.CONTACT,
    solid.SHOULDER,
    solid.DENSITY,
    solid.BESIDE_ISO,
)
