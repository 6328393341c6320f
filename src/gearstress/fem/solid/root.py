"""The stress in a 3D gear's fillets under one contact. `index` is 0 for the pinion."""

import numpy as np

from gearstress.fem.solid.contact import Contact
from gearstress.fem.solid.faces import principal
from gearstress.fem.solid.influence import TEETH, Influence
from gearstress.geometry.curves import Array


def heights(influence: Influence) -> Array:
    """At which the stress is sampled."""
    breaks = influence.space.sweep.breaks
    eighths = np.arange(0, len(breaks) - 0.99, 1 / 8)
    return np.asarray(np.interp(eighths, np.arange(len(breaks)), breaks))


def loads_around(
    index: int, influence: Influence, contact: Contact, number: int
) -> dict[int, Array]:
    """On each loaded tooth, counted from that of the pair `number`. The gear counts backwards."""
    points = contact.points
    return {
        (other - number) * (-1) ** index: contact.force[on]
        @ influence.load_shapes(points.rolls[index, on], points.z[on])
        for other, on in points.lines()
    }


def root_stress(index: int, influence: Influence, contact: Contact, z: Array) -> Array:
    """(pair of teeth, place, z): from each tooth's own load, and its neighbours'."""
    numbers = [number for number, _ in contact.points.lines()]
    loads, total = loads_around(index, influence, contact, 0), np.zeros(1)
    nothing, teeth = np.zeros(len(influence.compliance[0])), np.array(numbers) * (-1) ** index
    along_z = influence.space.along_z(z)
    for k in TEETH:
        # This tooth is the k-th neighbour of the one that carries the load.
        cases = np.array([loads.get(tooth - k, nothing) for tooth in teeth.tolist()])
        if cases.any():
            total = total + influence.fillet_stress(k, cases.T, along_z)
    return np.moveaxis(principal(total)[0], -1, 0).astype(np.float32)
