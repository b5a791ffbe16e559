"""Picking the governing check, and solving for the most that passes."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import count

import numpy as np

from compdeck_study.mechanics.arrays import Array

_TICKS = 2.0**36  # a solved value is a whole number of these parts of its range
_SECANTS = 16  # then plain halving, which a jump can't hold up
_WORTH_LEAVING = 4_000  # cases: with fewer, a trial costs as much whatever its size
_ITERATING = ContextVar("iterating", default=True)


def utilization(demand: Array, capacity: Array) -> Array:
    """Demand over capacity. No capacity fails even under no load."""
    if type(capacity) is np.ndarray and capacity.size > 1 and not (capacity <= 0).any():
        return demand / capacity  # the same, in one pass over a grid
    return demand / np.where(capacity <= 0, 1, capacity) + np.where(capacity <= 0, np.inf, 0)


def which(extreme: Array, candidates: Mapping[int, Array]) -> Array:
    """The code of the first candidate that equals `extreme`; 0 where that is NaN."""
    code: Array = np.int8(0)
    for candidate, value in reversed(list(candidates.items())):
        code = code + (value == extreme) * (np.int8(candidate) - code)  # many times quicker than np.where
    return code


@contextmanager
def without_iterating() -> Iterator[None]:
    """Solvers try one value and stop: enough to see what they read, though their answers mean nothing."""
    token = _ITERATING.set(False)
    try:
        yield
    finally:
        _ITERATING.reset(token)


def largest_passing(
    utilization_at: Callable[[Array], Array], upper: Array, starts_high: bool = False
) -> Array:
    """The largest value up to `upper` whose utilization is at most 1, from the passing side.

    The utilization must not fall as the value grows; it may jump, or turn NaN, which fails.
    The answer is 0 if nothing passes, and NaN if the utilization is NaN from the start.

    A bracket narrows until a tick that passes is next to one that fails. Utilizations are nearly powers
    of the value, so trials are secants on logarithmic scales; where those stray or stall, it is halved.
    If the utilization `starts_high`, it is its growth that the secants follow.
    Each case's trials follow from its own utilizations alone, never from its neighbours' in a block.
    If `utilization_at.among(mask)` gives the same for some cases, in a row, solved ones are left behind.
    """
    tick = upper / _TICKS
    first = utilization_at(tick)
    low: Array = np.where(first <= 1, 1.0, 0.0)
    high: Array = np.where(first <= 1, _TICKS, 1.0)
    start: Array = first if starts_high else 0.0
    trial: Array = _TICKS / 4
    last_trial: Array = np.nan
    last_excess: Array = np.nan
    left_behind = []
    for attempt in count():
        if not (_ITERATING.get() and (unsolved := np.count_nonzero(is_open := high - low > 1))):
            break
        if low.size >= max(_WORTH_LEAVING, 1.25 * unsolved) and hasattr(utilization_at, "among"):
            left_behind.append((low, is_open))
            utilization_at = utilization_at.among(is_open)
            tick, start, low, high, trial, last_trial, last_excess = (
                np.broadcast_to(values, is_open.shape)[is_open]
                for values in (tick, start, low, high, trial, last_trial, last_excess)
            )
        found = utilization_at(trial * tick)
        passes = found <= 1
        low = np.maximum(low, trial * (passes & (trial < high)))  # these two are quicker than np.where
        high = np.minimum(high, trial + _TICKS * passes)
        with np.errstate(all="ignore"):
            excess = np.log((found - start) / (1 - start))
            power = (excess - last_excess) / np.log(trial / last_trial)
            power = np.where(np.isnan(power), 2.0, power)
            guess = np.minimum(np.floor(trial * np.exp(-excess / power)), _TICKS)
        last_trial, last_excess = trial, excess
        is_sound = (guess >= low) & (guess <= high) & (power > 0) & (attempt < _SECANTS)
        guess = np.where(is_sound, guess, np.floor((low + high) / 2))
        trial = np.maximum(np.minimum(guess, high - 1), low + 1)
    for wider, was_open in reversed(left_behind):
        wider[was_open], low = low, wider
    return np.where(np.isnan(first), np.nan, low * (upper / _TICKS))
