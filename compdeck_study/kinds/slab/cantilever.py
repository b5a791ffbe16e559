"""The sheet's overhang during the pour, with the span behind it bare or loaded, whichever is worse."""

import numpy as np

from compdeck_study.kinds import measures as m
from compdeck_study.kinds.case import Case
from compdeck_study.kinds.slab.capacities import hogging_ratio
from compdeck_study.kinds.slab.spans import BY_LAYOUT, ELASTIC, layout, optional
from compdeck_study.kinds.steps import Steps
from compdeck_study.kinds.trial import Trial
from compdeck_study.mechanics import construction, unequal_spans
from compdeck_study.mechanics.arrays import Array, given_or, largest
from compdeck_study.mechanics.solving import largest_passing, utilization
from compdeck_study.mechanics.units import FOOT, INCH

_CHECKED = (
    "deck_deflection",
    "deck_negative_bending",
    "deck_shear",
    "deck_bending_shear",
    "deck_web_crippling",
)
_LONGEST = 20 * FOOT

steps = Steps()


def with_overhang(c: Case, state: str, used: Array) -> Array:
    """A limit state's utilization, or that of the overhang if it is higher."""
    if not c.has("cantilever"):
        return used
    return np.where(c.cantilever > 0, largest(used, c[f"overhang_{state}"]), used)


@steps.add("Cantilever", "a_c", m.SPAN, "The study, or else none")
def cantilever(c: Case) -> Array:
    return optional(c, "cantilever")


@steps.add("Design uniform load on the overhang", "w_uc", m.AREA_WEIGHT)
def overhang_load(c: Case) -> Array:
    return np.maximum(c.design_uniform_load, c.design_bare_load)


@steps.add(
    "Moment of the overhang", "M_oc", m.MOMENT_PER_WIDTH, "The point load is at the tip", rounding="up"
)
def overhang_moment(c: Case) -> Array:
    with_point = c.design_wet_load * c.cantilever**2 / 2 + c.design_point_load * c.cantilever
    return np.maximum(c.overhang_load * c.cantilever**2 / 2, with_point)


@steps.add("Shear behind a unit end moment, times the span", "c_M", m.RATIO, ELASTIC, how=BY_LAYOUT)
def overhang_carry_over(c: Case) -> Array:
    return layout(c).each(unequal_spans.end_moment_shear)


@steps.add("Shear in the overhang", "V_oc", m.FORCE_PER_WIDTH, rounding="up")
def overhang_shear(c: Case) -> Array:
    return np.maximum(c.overhang_load * c.cantilever, c.design_wet_load * c.cantilever + c.design_point_load)


@steps.add("Shear behind the overhang", "V_ob", m.FORCE_PER_WIDTH, rounding="up")
def overhang_back_shear(c: Case) -> Array:
    return c.end_reaction_uniform + c.overhang_carry_over * c.overhang_moment / c.form_span


@steps.add("Longest overhang that cripples as an end", "a_e", m.SPAN, "1.5 webs past the bearing")
def longest_stub(c: Case) -> Array:
    return c.end_bearing / 2 + 1.5 * c.deck_depth / np.sin(c.web_angle)


@steps.add(
    "Web crippling capacity, interior, on the end bearing", "R_cie", m.FORCE_PER_WIDTH, rounding="down"
)
def crippling_capacity_past_stub(c: Case) -> Array:
    return c.replace(interior_bearing=c.end_bearing).interior_crippling_capacity


@steps.add(
    "Web crippling capacity under the overhang",
    "R_co",
    m.FORCE_PER_WIDTH,
    "As at an interior support, if the sheet runs 1.5 webs past the bearing",
    rounding="down",
)
def overhang_crippling_capacity(c: Case) -> Array:
    return np.where(runs_past(c), c.crippling_capacity_past_stub, c.end_crippling_capacity)


def runs_past(c: Case) -> Array:
    return c.cantilever > c.longest_stub


@steps.add(
    "Deflection of the overhang's tip",
    "Δ_oc",
    m.DEPTH,
    "With the span behind it bare, and simple",
    rounding="up",
)
def overhang_deflection(c: Case) -> Array:
    inertia = np.minimum(c.deck_inertia_positive, given_or(c.deck_inertia_negative, c.deck_inertia_positive))
    return construction.tip_deflection(c.wet_load, c.cantilever, c.form_span, c.deck_modulus * inertia)


@steps.add(
    "Limit on the tip's deflection", "Δ_olim", m.DEPTH, "SDI's older rule, the stricter", rounding="down"
)
def overhang_deflection_limit(c: Case) -> Array:
    return np.minimum(c.cantilever / 120, 0.75 * INCH)


@steps.add("Overhang: deflection", "u_od", m.RATIO, rounding="up")
def overhang_deck_deflection(c: Case) -> Array:
    return c.overhang_deflection / c.overhang_deflection_limit


@steps.add("Overhang: bending", "u_on", m.RATIO, rounding="up")
def overhang_deck_negative_bending(c: Case) -> Array:
    return hogging_ratio(c, c.overhang_moment)


@steps.add("Overhang: shear", "u_os", m.RATIO, rounding="up")
def overhang_deck_shear(c: Case) -> Array:
    return np.maximum(c.overhang_shear, c.overhang_back_shear) / c.deck_shear_capacity


@steps.add("Overhang: bending with shear", "u_oi", m.RATIO, "AISI S100", rounding="up")
def overhang_deck_bending_shear(c: Case) -> Array:
    return construction.interaction(c.overhang_deck_negative_bending, 1, c.overhang_deck_shear, 1)


@steps.add("Overhang: reaction over its capacity", "u_or", m.RATIO, rounding="up")
def overhang_reaction_ratio(c: Case) -> Array:
    return utilization(c.overhang_shear + c.overhang_back_shear, c.overhang_crippling_capacity)


@steps.add("Overhang: web crippling", "u_ow", m.RATIO, rounding="up")
def overhang_deck_web_crippling(c: Case) -> Array:
    return c.overhang_reaction_ratio


@steps.add("Utilization of the overhang as a form", "u_o", m.RATIO, rounding="up")
def overhang_utilization(c: Case) -> Array:
    return largest(*(c[f"overhang_{state}"] for state in _CHECKED)) + 0 * c.end_crippling  # NaN stays NaN


@steps.add(
    "Maximum cantilever of the form",
    "a_max",
    m.SPAN,
    rounding="down",
    stored=True,
    how="solved for the longest overhang that passes during the pour, up to the span behind it",
)
def max_cantilever(c: Case) -> Array:
    by_tip, by_all = (
        Trial(c, "cantilever", f"overhang_{name}") for name in ("deck_deflection", "utilization")
    )
    # The tip's deflection mostly governs, and depends on few axes, so the rest need only be checked.
    longest: Array = np.minimum(largest_passing(by_tip, _LONGEST), c.form_span)
    # A stub cripples as an end does, so it may fail where a longer overhang would pass.
    stub_passes = c.replace(cantilever=c.longest_stub).overhang_deck_web_crippling <= 1
    longest = np.minimum(longest, np.where(stub_passes, np.inf, c.longest_stub))
    used = by_all(longest)
    longest = np.array(np.broadcast_to(longest, np.shape(used)))
    if np.any(fails := ~np.asarray(used <= 1)):
        longest[fails] = largest_passing(by_all.among(fails), longest[fails], starts_high=True)
    return longest
