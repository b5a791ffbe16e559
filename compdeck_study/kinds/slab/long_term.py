"""Deflection in the long term: from the removal of shores and the superimposed loads, with creep."""

import numpy as np

from compdeck_study.kinds import measures as m
from compdeck_study.kinds.case import Case
from compdeck_study.kinds.declarations import Condition
from compdeck_study.kinds.slab.line_loads import with_walls
from compdeck_study.kinds.slab.us_parameters import CREEP_FACTOR
from compdeck_study.kinds.steps import Steps
from compdeck_study.mechanics.arrays import Array, exceeds, given_or

_MARKED_PAST = 240

steps = Steps()


def is_limited(c: Case) -> bool:
    """In any case of the study. If not, the loads needn't depend on the shores."""
    return c.has("total_deflection_limit") or "total_deflection_limit" in c.calculation.method.steps


@steps.add("Long-term deflection limit, span over", "r_t", m.RATIO, "The study, or else none")
def total_deflection_limit(c: Case) -> Array:
    return given_or(c.given("total_deflection_limit"), 0)


@steps.add("Creep factor", "k_cr", m.RATIO, "The study, or else a usual value")
def creep_factor(c: Case) -> Array:
    return given_or(c.given("creep_factor"), CREEP_FACTOR)


@steps.add("Weight that shore removal deflects the slab with", "W_pr", m.AREA_WEIGHT, rounding="up")
def prop_removal_load(c: Case) -> Array:
    """The shores had held the span level, so it sags as if its whole weight were new."""
    return np.where(c.shores > 0, c.hardened_weight, 0)


@steps.add("Sustained load, with creep", "w_cr", m.AREA_LOAD, rounding="up")
def sustained_load(c: Case) -> Array:
    return c.creep_factor * with_walls(c, "deflection", c.prop_removal_load + c.superimposed_dead_load)


@steps.add("Long-term deflection", "Δ_LT", m.DEPTH, rounding="up", stored=True)
def long_term_deflection(c: Case) -> Array:
    return (c.sustained_load + c.live_load) * (c.slab_span / c.deflection_ratio / c.deflection_load)


def _sags(c: Case) -> Array:
    return (c.total_deflection_limit == 0) & exceeds(c.long_term_deflection, c.slab_span / _MARKED_PAST)


def _sags_at_allowable(c: Case) -> Array:
    return (c.allowable_live_load > 0) & _sags(c.replace(live_load=c.allowable_live_load))


_PAST = "With creep, and with the removal of any shores, the slab sags more than L/240 under"
_UNLIMITED = "No limit is set on that total deflection."
AT_LIVE_LOAD = Condition("long_term_sag", f"{_PAST} the live load. {_UNLIMITED}", _sags)
AT_ALLOWABLE = Condition(
    "long_term_sag_at_allowable", f"{_PAST} its allowable live load. {_UNLIMITED}", _sags_at_allowable
)
CAUTIONS = (AT_LIVE_LOAD, AT_ALLOWABLE)
