"""What the bearings of a shaft carry."""

from dataclasses import replace

import numpy as np

from gearstress.drivetrain.beam import Statics
from gearstress.drivetrain.bearings import Forces, taper_thrusts
from gearstress.model.bearing import LoadedBearing
from gearstress.model.shaft import LoadedShaft


def load_bearing(shaft: LoadedShaft, index: int) -> LoadedBearing:
    """The load on one of a shaft's bearings, at the speed of one ring relative to the other."""
    support, forces = shaft.supports[index], reactions_on(shaft, index)
    shock = support.rules.application_factor
    peaks = np.maximum(shaft.spectrum.peak_factors(shaft.rules.peak_factor), shock)
    spectrum = replace(shaft.spectrum, speed=shaft.bearing_speeds[index])
    running = Forces(shock * forces.radial, shock * forces.axial)
    greatest = Forces(peaks * forces.radial, peaks * forces.axial)
    return LoadedBearing(support, spectrum, running, greatest)


def reactions_on(shaft: LoadedShaft, index: int) -> Forces:
    """The forces on one bearing at each level, with any thrust that taper bearings induce."""
    forces = [(abs(s.reactions[index].force), _thrust(shaft, index, s)) for s in shaft.statics]
    return Forces(*np.array(forces).T)


def _thrust(shaft: LoadedShaft, index: int, statics: Statics) -> float:
    tapers = shaft.thrust_tapers
    if len(tapers) != 2 or index not in tapers:
        return abs(statics.reactions[index].thrust)
    tapers = sorted(tapers, key=lambda i: shaft.supports[i].position, reverse=shaft.back_to_back)
    left, right = ((abs(statics.reactions[i].force), shaft.supports[i].bearing.y) for i in tapers)
    thrust = -sum(statics.reactions[i].thrust for i in tapers)
    return taper_thrusts(left, right, thrust)[tapers.index(index)]
