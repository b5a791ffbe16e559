"""What governs, the allowable live load, and the spans and shores that are solved for."""

from collections.abc import Sequence
from functools import partial, reduce
from operator import or_

import numpy as np

from compdeck_study.kinds import measures as m
from compdeck_study.kinds.case import Case
from compdeck_study.kinds.declarations import CautionsAt, Condition, LimitState, Step
from compdeck_study.kinds.governing import LONGEST_PASSING
from compdeck_study.kinds.slab import option_parameters
from compdeck_study.kinds.slab.continuity import has_top_steel
from compdeck_study.kinds.slab.fire import is_rated
from compdeck_study.kinds.slab.limit_states import CONSTRUCTION, GOVERNING, SERVICE
from compdeck_study.kinds.slab.long_term import AT_ALLOWABLE, AT_LIVE_LOAD
from compdeck_study.kinds.slab.parameters import LONGEST_SPAN, SHORE_ROWS
from compdeck_study.kinds.slab.service import as_built
from compdeck_study.kinds.steps import Steps
from compdeck_study.mechanics.arrays import Array, given_or, largest, smallest
from compdeck_study.mechanics.solving import largest_passing, which
from compdeck_study.mechanics.units import FOOT

# Limit states that arise only where the study asks for them.
_OPTIONAL = {
    "negative_flexure": has_top_steel,
    "span_depth": lambda c: c.has("span_depth_limit"),
    "vibration": lambda c: c.has("frequency_limit"),
    "fire_insulation": is_rated,
}
_ARISING = {**_OPTIONAL, "fire_flexure": is_rated}  # a rating says whether this one was checked


def _is_not_offered(c: Case) -> Array:
    method = c.calculation.method
    lacks_check = any(name not in method.checks and arises(c) for name, arises in _OPTIONAL.items())
    # Another package's method may have steps of its own that know nothing of these.
    lacks_option = any(c.has(p.name) and p not in method.parameters for p in option_parameters.PARAMETERS)
    return bool(c.method) and (lacks_check or lacks_option)


NOT_OFFERED = Condition(
    "not_offered_by_method",
    "The study asks for something that the method has no check of, such as a fire rating or a cantilever.",
    _is_not_offered,
    voids=("service_utilization", "least_live_load_limit"),
)

steps = Steps()


def _by_code(c: Case, prefix: str, states: Sequence[LimitState]) -> dict[int, Array]:
    checked = [state.name for state in states if state.name in c.calculation.method.checks]
    arising = [name for name in checked if name not in _ARISING or _ARISING[name](c)]
    return {GOVERNING.index(name): c[f"{prefix}_{name}"] for name in arising}


@steps.add("Utilization of the form", "u_c", m.RATIO, rounding="up", stored=True)
def construction_utilization(c: Case) -> Array:
    return largest(*_by_code(c, "utilization", CONSTRUCTION).values())


@steps.add("Governs the form", stored=True, categories=GOVERNING, how="the highest utilization")
def construction_governing(c: Case) -> Array:
    return which(c.construction_utilization, _by_code(c, "utilization", CONSTRUCTION))


@steps.add("Utilization of the composite slab", "u_s", m.RATIO, rounding="up")
def service_utilization(c: Case) -> Array:
    return largest(*_by_code(c, "utilization", SERVICE).values())


@steps.add("Least of the live load limits", "LL_min", m.AREA_LOAD, rounding="down")
def least_live_load_limit(c: Case) -> Array:
    return smallest(*_by_code(c, "live_load_limit", SERVICE).values())


@steps.add("Allowable live load", "LL_a", m.AREA_LOAD, rounding="down", stored=True)
def allowable_live_load(c: Case) -> Array:
    return np.maximum(c.least_live_load_limit, 0)


@steps.add("Governs the allowable live load", stored=True, categories=GOVERNING, how="the lowest limit")
def service_governing(c: Case) -> Array:
    return which(c.least_live_load_limit, _by_code(c, "live_load_limit", SERVICE))


@steps.add("Utilization", "u", m.RATIO, rounding="up", stored=True)
def utilization(c: Case) -> Array:
    return largest(c.construction_utilization, c.service_utilization)


@steps.add("Governing limit state", stored=True, categories=GOVERNING, how="the highest utilization")
def governing(c: Case) -> Array:
    of_slab = which(c.service_utilization, _by_code(c, "utilization", SERVICE))
    by_form, by_slab = (
        c.utilization == stage for stage in (c.construction_utilization, c.service_utilization)
    )
    return by_form * c.construction_governing + (by_slab & ~by_form) * of_slab


def _longest_span(c: Case, check: str) -> Array:
    """A wall stands wherever is worst, so that every shorter span passes too, down to any cantilever."""
    base = c.replace(wall_place=np.nan) if c.has("line_load_distance") else c
    if not c.has("cantilever"):
        return largest_passing(lambda span: base.replace(span=span)[check], LONGEST_SPAN)
    shortest = c.cantilever * (base.shores + 1)
    return largest_passing(lambda span: base.replace(span=np.maximum(span, shortest))[check], LONGEST_SPAN)


@steps.add("Maximum unshored span", "L_u", m.SPAN, rounding="down", stored=True, how=LONGEST_PASSING)
def max_unshored_span(c: Case) -> Array:
    return c.replace(shores=0).max_form_span


def _unshored_over(deck_spans: int, c: Case) -> Array:
    return c.replace(shores=0, deck_spans=deck_spans).max_form_span


# A catalogue prints all three, whichever the study is for.
for _spans in (1, 2, 3):
    steps.put(
        Step(
            f"max_unshored_span_{_spans}",
            partial(_unshored_over, _spans),
            f"Maximum unshored span, {_spans}-span sheets",
            f"L_u{_spans}",
            m.SPAN,
            rounding="down",
            stored=True,
            how=LONGEST_PASSING,
        )
    )


@steps.add(
    "Maximum span of the composite slab", "L_s", m.SPAN, rounding="down", stored=True, how=LONGEST_PASSING
)
def max_service_span(c: Case) -> Array:
    return _longest_span(c, "service_utilization")


@steps.add("Maximum span of the form, with its shores", "L_f", m.SPAN, rounding="down", how=LONGEST_PASSING)
def max_form_span(c: Case) -> Array:
    return _longest_span(c, "construction_utilization")


@steps.add("Maximum span", "L_max", m.SPAN, rounding="down", stored=True)
def max_span(c: Case) -> Array:
    return smallest(c.max_form_span, c.max_service_span)


@steps.add(
    "Rows of shores required (3: more than two)",
    "n_req",
    m.COUNT,
    rounding="up",
    stored=True,
    how="the fewest rows with which the form passes",
)
def shores_required(c: Case) -> Array:
    # At a span too short to pond, NaN can only mean that the form can't be checked at all.
    # It is shored for that, as a deck with no hogging data can be checked only without shores.
    unknown = np.isnan(c.replace(shores=1, span=FOOT / 100).construction_utilization)
    rows = np.where(unknown, np.nan, len(SHORE_ROWS))
    for count in reversed(SHORE_ROWS):
        rows = np.where(c.replace(shores=count).construction_utilization <= 1, count, rows)
    return rows


@steps.add(
    "Allowable live load, with the shores that the deck needs",
    "LL_as",
    m.AREA_LOAD,
    rounding="down",
    stored=True,
    how="the allowable live load again, with more shores if the form fails; 0 if two rows are too few",
)
def allowable_live_load_shored(c: Case) -> Array:
    # NaN stays NaN. Two rows stand for them all, as the deck may be unstable with fewer.
    most_shored = c.replace(shores=max(SHORE_ROWS)).allowable_live_load
    load = 0 * c.shores_required * given_or(c.allowable_live_load, most_shored)
    trials = {count: c.replace(shores=count) for count in reversed(SHORE_ROWS)}
    stands = [(count >= c.shores) & (built.construction_utilization <= 1) for count, built in trials.items()]
    loads = [built.allowable_live_load for built in trials.values()]
    if all(each is most_shored for each in loads):  # shores often change nothing: one pass over the grid
        return np.where(reduce(or_, stands), most_shored, load)
    for is_standing, each in zip(stands, loads, strict=True):
        load = np.where(is_standing, each, load)
    return load


CAUTIONS_AT = (
    CautionsAt(
        "cautions_at_allowable", "Cautions on the allowable live load", as_built, (AT_LIVE_LOAD.name,)
    ),
    CautionsAt(
        "cautions_at_max_span",
        "Cautions at the maximum span",
        lambda c: c.replace(span=c.max_span),
        (AT_ALLOWABLE.name,),
    ),
    CautionsAt(
        "cautions_at_max_service_span",
        "Cautions at the maximum span of the composite slab",
        lambda c: c.replace(span=c.max_service_span),
        (AT_ALLOWABLE.name,),
    ),
)
