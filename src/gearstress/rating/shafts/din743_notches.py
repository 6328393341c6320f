"""What DIN 743 makes of a place: the strength of its steel, and its notch factors."""

from typing import NamedTuple

from gearstress.geometry.notch import Loading
from gearstress.model.joints import Joint, Key, Spline
from gearstress.model.material import Material
from gearstress.rating.shafts.service import Service
from gearstress.rating.shafts.site import HUBS, Site
from gearstress.validation import OutOfRange, din743

_HARD_ALL_OVER = ("carburised steel", "nitrided steel", "nitriding steel", "nitrocarburised steel")
_UNTEMPERED = 0.62
"""A plain steel whose yield strength is a smaller share of its ultimate is not quenched."""


class Steel(NamedTuple):
    """A steel's strengths at the part's size."""

    yield_strength: float
    ultimate: float
    origin: str
    is_hardened: bool


class NotchFactor(NamedTuple):
    beta: float
    origin: str
    alpha: float | None = None
    gradient: float | None = None
    support: float | None = None
    tested_roughness: float | None = 1.0
    """The Rz in microns that it holds for; None if it holds for any."""
    net: float = 1.0
    """The nominal stress that the factor refers to, over the stress on the gross section."""


def steel_of(service: Service) -> Steel:
    material, rules = service.material, service.rules
    blank = rules.blank_diameter or service.thickest
    strengths = material.yield_strength or 0.0, material.ultimate_strength or 0.0
    listed = material.listed and material.listed.at_size(blank)
    kind = material.size_effect or _kind_of_steel(material)
    as_listed = (listed.yield_strength, listed.ultimate_strength) if listed else (0.0, 0.0)
    factors = din743.technological_size_factors(kind, blank)
    # The list's strengths are the part's already, or hold for any usual size.
    is_sized = listed and (material.size_effect or not rules.blank_diameter)
    sized = [
        strength * (1.0 if is_sized and strength == known else k1)
        for strength, known, k1 in zip(strengths, as_listed, factors, strict=True)
    ]
    origin = "K1 = {:.3f} for yield and {:.3f} for the ultimate: ".format(*factors)
    origin += f"{kind} steel, in a blank of {blank:g} mm"
    if is_sized and not material.size_effect and strengths == as_listed:
        origin = "as listed"
    stated = rules.hardened_layer
    is_hardened = material.family in _HARD_ALL_OVER if stated is None else stated
    return Steel(sized[0], sized[1], origin, is_hardened)


def _kind_of_steel(material: Material) -> str:
    family = material.family or "carbon steel"
    if family == "carburised steel":
        return "deep case" if material.deep_hardening else "case"
    is_soft = (material.yield_strength or 0.0) < _UNTEMPERED * (material.ultimate_strength or 0.0)
    if family in ("structural steel", "stainless steel") or (family == "carbon steel" and is_soft):
        return "structural"
    return "nitriding" if family == "nitriding steel" else "tempered"


def of_hub(
    service: Service, form: str, joint: Joint | None, diameter: float, loading: Loading
) -> float:
    """The tested notch factor of a keyseat with its key, a spline or a press fit."""
    steel = steel_of(service)
    ultimate = steel.ultimate or 1000.0
    if isinstance(joint, Spline):
        is_cased = steel.is_hardened and service.material.family == "carburised steel"
        return 1.0 if is_cased else din743.spline(joint.form, ultimate, loading).at_size(diameter)
    if form == "keyseat":
        keys = joint.count if isinstance(joint, Key) else 1
        return din743.parallel_key(ultimate, keys, loading).at_size(diameter)
    return din743.press_fit(ultimate, loading).at_size(diameter)


def by_standard(service: Service, site: Site, steel: Steel, loading: Loading) -> NotchFactor:
    notch = site.notch
    if site.form == "plain" or site.own_kt.of(loading):
        return by_fe(site, steel, loading)
    if site.form in (*HUBS, "keyseat"):
        beta = of_hub(service, site.form, site.joint, site.diameter, loading)
        return NotchFactor(beta, f"tested on a {site.form}, times K3", tested_roughness=None)
    if site.form == "cross hole" and site.radius and not site.bore:
        alpha, gradient, net = din743.cross_hole(2 * site.radius, site.diameter, loading)
        return _supported(alpha, gradient, steel, "the standard's")._replace(net=net)
    if notch and notch.feature == "flat groove":
        tested = din743.ring_groove(notch, steel.yield_strength, loading)
        origin = f"tested on a ring groove: {tested.beta:.3f} at 30 mm, times K3"
        return NotchFactor(tested.at_size(site.diameter), origin, tested_roughness=tested.roughness)
    try:
        if notch:
            alpha = din743.form_factor(notch, loading)
            gradient = din743.stress_gradient(notch, loading)
            return _supported(alpha, gradient, steel, "the standard's")
    except OutOfRange:
        pass
    return by_fe(site, steel, loading)


def by_fe(site: Site, steel: Steel, loading: Loading) -> NotchFactor:
    """The notch factor from FE's Kt, or the user's. A 3D model has a shoulder's gradient."""
    kt, fixed = site.kt[loading], site.own_kt.of(loading)
    alpha = fixed or kt.fe or kt.used
    if not site.radius:
        roughness = None if site.form in HUBS else 1.0
        return NotchFactor(alpha, "given" if alpha > 1 else "no notch", tested_roughness=roughness)
    gradient = site.gradients.get(loading) or (1.15 if loading == "torsion" else 2.3) / site.radius
    return _supported(alpha, gradient, steel, "the given" if fixed else "FE's")


def _supported(alpha: float, gradient: float, steel: Steel, whose: str) -> NotchFactor:
    support = din743.support_factor(gradient, steel.yield_strength, steel.is_hardened)
    origin = f"{whose} form factor of {alpha:.3f}, over n = {support:.3f}; G' = {gradient:.3g}/mm"
    return NotchFactor(max(alpha / support, 1.0), origin, alpha, gradient, support)
