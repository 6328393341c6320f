"""The verdict on one notch: its peak stress against yield."""

from collections.abc import Iterator

from gearstress.cases.shaft_notch.design import NotchDesign
from gearstress.cases.unused import unused_keys
from gearstress.rating.findings import Finding, NotChecked
from gearstress.records.common import Check
from gearstress.records.shaft_notch import PeakStress


def rate_notch(design: NotchDesign, peak: PeakStress | None) -> Iterator[Finding]:
    material = design.material
    if peak and (strength := material.static_strength):
        criterion, stress = "yield", peak.fe_von_mises
        if not material.yield_strength:
            criterion, stress = "fracture", max(stress, peak.fe)
        yield Check(
            part=design.bar.feature, criterion=criterion, value=strength / stress, required=1
        )
        if stress > strength:
            yield (
                f"The peak stress of {peak.fe_von_mises:.4g} MPa is over the material's strength "
                f"of {strength:g} MPa, so the notch yields or cracks, and the elastic stresses do "
                "not hold."
            )
    if peak and not material.yield_strength:
        yield NotChecked("yield, which needs the material's yield_strength")
    if peak:
        yield NotChecked(
            'fatigue, which governs if the shaft turns or the load varies: use kind = "shaft"'
        )
    if design.density:
        reasons = {"tolerance": "in 3D, set mesh_density", "solver": "it is for the 2D models"}
        yield from unused_keys(design.given, "", reasons)
