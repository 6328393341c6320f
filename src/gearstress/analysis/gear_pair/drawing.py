"""The sizes of one gear for its drawing."""

import math

from gearstress.geometry import measuring
from gearstress.model.gear import Member
from gearstress.records.gear_pair import DrawingData


def drawing_data(member: Member, helices: int) -> DrawingData:
    gear = member.gear
    teeth = member.span_teeth
    if not (teeth or gear.is_ring or gear.is_rack):
        best, width = measuring.best_span_teeth(gear), member.face_width / helices
        counts = (count for count in (best, best - 1, best + 1) if count > 1)
        teeth = next((n for n in counts if measuring.can_measure_span(gear, n, width)), None)
    pin = member.pin_diameter or measuring.usual_pin(gear)
    has_lead = gear.helix_angle and not gear.is_rack
    places = [t / 50 for t in range(51)] if gear.free_root else [0.0]
    fillet = min(gear.tooth.fillet_point(t).curvature_radius for t in places)
    return DrawingData(
        tooth_thickness=measuring.tooth_thickness(gear),
        whole_depth=gear.height,
        span=teeth and measuring.span(gear, teeth),
        span_teeth=teeth,
        over_pins=pin and measuring.over_pins(gear, pin),
        pin_diameter=pin,
        fillet_radius=fillet * gear.module,
        lead=math.pi * abs(gear.reference_diameter) / math.tan(gear.helix_angle)
        if has_lead
        else None,
    )
