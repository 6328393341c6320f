"""The stresses in one gear by every method: as numbers to rate, and as its record."""

import math
from dataclasses import dataclass, replace

from gearstress.analysis.gear_pair import handbooks, root_fe
from gearstress.analysis.gear_pair.root_fe import RootFe
from gearstress.analysis.gear_pair.solid_loads import SolidLoads
from gearstress.analysis.outcome import error_warning
from gearstress.fem.convergence import Peak
from gearstress.geometry import measuring
from gearstress.geometry.gear import Gear
from gearstress.model.findings import Note
from gearstress.model.gear import Member
from gearstress.model.pair import LoadedPair
from gearstress.rating.gears.advice import corner_warning
from gearstress.rating.gears.by_fe import RootStresses
from gearstress.rating.gears.one_load import GearNumbers
from gearstress.rating.gears.tiring import RatedGear
from gearstress.records import gear_pair as records


@dataclass(frozen=True)
class GearStresses:
    design: LoadedPair
    fe: RootFe
    other_flank: RootFe | None
    """In a larger case, a gear may have a second mesh on its other flanks."""
    books: handbooks.Handbooks
    spokes: records.SpokeStress | None
    in_3d: Peak | None
    over_the_face: records.RootStressMap | None
    hidden_peak: Note | None

    def numbers(self) -> GearNumbers:
        design, fe, part = self.design, self.fe, self.fe.member.id
        root = RootStresses(
            fe.peak,
            fe.von_mises,
            fe.cycle.loaded.max(),
            *fe.extremes(self.other_flank),
            least_opposite=fe.cycle.opposite.min(),
            in_3d=self.in_3d.value if self.in_3d else None,
            in_spokes=self.spokes.fe if self.spokes else None,
        )
        in_3d = self.in_3d.error if self.in_3d else 0
        in_spokes = self.spokes.fe_error if self.spokes else 0
        warnings = (
            error_warning(part, "in_3d", in_3d, design.in_3d or design.solving),
            corner_warning(design, fe.member, self.over_the_face),
            error_warning(part, "root", fe.stress.error, design.solving),
            error_warning(part, "spokes", in_spokes, root_fe.spoke_solving(design)),
            self.hidden_peak,
            *self.books.warnings,
        )
        if fe.member.gear.free_root and (generated := fe.member.gear.generated):
            return self._carried_over(generated, GearNumbers(root, None, None, warnings=warnings))
        return GearNumbers(root, self.books.agma.j, self.books.lewis.y, self.books.iso, warnings)

    def _carried_over(self, generated: Gear, numbers: GearNumbers) -> GearNumbers:
        """A new root must not pass for want of the checks that the old one had."""
        member = replace(self.fe.member, pair=replace(self.fe.member.pair, pinion=generated))
        ratio = self.fe.peak / root_fe.solve_root(self.design, member).peak
        books = handbooks.by_handbooks(self.design, member)
        j, y, ys = books.agma.j, books.lewis.y, books.iso.ys
        # An even stress has the support of the bluntest notch.
        iso = books.iso.model_copy(update={"ys": ys * ratio, "qs": 1.0} if ys else {})
        return numbers._replace(
            j=j and j / ratio, lewis_y=y and y / ratio, iso=iso, over_generated=ratio
        )

    def record(self, rated: RatedGear | None) -> records.GearResult:
        fe, gear, books = self.fe, self.fe.member.gear, self.books
        names = ("reference", "base", "root", "form", "tip")
        sizes = {f"{name}_diameter": abs(getattr(gear, f"{name}_diameter")) for name in names}
        sizes["virtual_teeth"] = abs(gear.virtual_tooth.teeth)
        return records.GearResult(
            name=fe.member.name,
            root_stress=records.RootStress(
                fe=fe.peak,
                fe_error=fe.stress.error,
                fe_compression=-fe.stress.compression.value * fe.unit_stress,
                fe_von_mises=fe.von_mises,
                fe_3d=self.in_3d.value if self.in_3d else None,
                fe_3d_error=self.in_3d.error if self.in_3d else None,
                **books.stresses,
            ),
            lewis=books.lewis,
            agma=books.agma,
            iso=books.iso,
            cycle=root_fe.cycle_record(self.design, fe, self.other_flank),
            solid=self.over_the_face,
            spoke_stress=self.spokes,
            **rated._asdict() if rated else {},
            drawing=_drawing_data(fe.member, self.design.helices),
            shift=gear.shift,
            tip_thickness=gear.tooth.tip_thickness * gear.module,
            effective_face_width=fe.width,
            undercut=gear.tooth.is_undercut,
            **dict.fromkeys(sizes) if gear.is_rack else sizes,
            **root_fe.field_records(fe),
        )


def stresses_of(
    design: LoadedPair, index: int, other_flank: RootFe | None, solid: SolidLoads | None
) -> GearStresses:
    member = design.members[index]
    return GearStresses(
        design,
        root_fe.solve_root(design, member),
        other_flank,
        handbooks.by_handbooks(design, member),
        root_fe.spoke_stress(design, member),
        solid.peak(index) if solid else None,
        solid.gear_record(index) if solid else None,
        solid.helix_warning(index) if solid else None,
    )


def _drawing_data(member: Member, helices: int) -> records.DrawingData:
    """The sizes of one gear for its drawing."""
    gear, teeth = member.gear, member.span_teeth
    if not (teeth or gear.is_ring or gear.is_rack):
        best, width = measuring.best_span_teeth(gear), member.face_width / helices
        counts = (count for count in (best, best - 1, best + 1) if count > 1)
        teeth = next((n for n in counts if measuring.can_measure_span(gear, n, width)), None)
    pin = member.pin_diameter or measuring.usual_pin(gear)
    circumference = math.pi * abs(gear.reference_diameter)
    has_lead = gear.helix_angle and not gear.is_rack
    places = [t / 50 for t in range(51)] if gear.free_root else [0.0]
    fillet = min(gear.tooth.fillet_point(t).curvature_radius for t in places)
    return records.DrawingData(
        tooth_thickness=measuring.tooth_thickness(gear),
        whole_depth=gear.height,
        span=teeth and measuring.span(gear, teeth),
        span_teeth=teeth,
        over_pins=pin and measuring.over_pins(gear, pin),
        pin_diameter=pin,
        fillet_radius=fillet * gear.module,
        lead=circumference / math.tan(gear.helix_angle) if has_lead else None,
    )
