"""Equal continuous spans under a uniform load and the concrete that fills their sag to a level surface.

With x in spans and y in wL⁴/EI, each span obeys y'''' = 1 + π⁴C·y, where C is the ponding flexibility.
C = 0 is the ordinary elastic beam. For one span the solution is, with λ = πC^¼ and ξ = x − ½,
y = [cos λξ / cos(λ/2) + cosh λξ / cosh(λ/2) − 2] / 2λ⁴. The Krylov series used here are the same
functions, for any number of spans, and stay exact as C goes to 0.
"""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from math import factorial
from typing import Literal

import numpy as np

from compdeck_study.mechanics.arrays import Array

# Deflections are in wL⁴/EI, moments in wL², forces in wL. All but the mean are the largest anywhere.
Effect = Literal[
    "deflection",
    "mean_deflection",
    "positive_moment",
    "negative_moment",
    "shear",
    "end_reaction",
    "interior_reaction",
]

_INTERVALS = 512  # of C from 0 to 1: good to one part in 10⁶, or 0.3 % high where a maximum moves
_STATIONS = np.linspace(0, 1, 101)


def coefficient(effect: Effect, spans: Array, flexibility: Array = 0.0) -> Array:
    """An effect's coefficient with every span loaded. NaN from C = 1, where the deck is unstable."""
    counts = np.asarray(spans, np.intp)
    sheets, sheet = _equal_spans(counts.tobytes())
    return looked_up(effect, sheets, sheet.reshape(counts.shape), flexibility)


@lru_cache(maxsize=16)  # a solver asks for the same ones at every trial
def _equal_spans(counts: bytes) -> tuple[tuple[tuple[float, ...], ...], np.ndarray]:
    distinct, sheet = np.unique(np.frombuffer(counts, np.intp), return_inverse=True)
    return tuple((1.0,) * count for count in distinct), sheet


def looked_up(effect: Effect, sheets: Sequence[tuple[float, ...]], sheet: Array, flexibility: Array) -> Array:
    """The same for any spans: `sheets` are their lengths over the longest, and `sheet` is each case's."""
    starts, rises, has_pole = _intervals(effect, tuple(sheets))
    if type(flexibility) is float and flexibility == 0:
        return starts[:: _INTERVALS + 1][sheet]
    place = np.fmin(flexibility * _INTERVALS, _INTERVALS)
    interval = place.astype(int)
    at = sheet * (_INTERVALS + 1) + interval
    smooth = starts.take(at) + rises.take(at) * (place - interval)
    return smooth / (1 - has_pole[sheet] * flexibility)


@lru_cache(maxsize=64)
def _intervals(effect: Effect, sheets: tuple[tuple[float, ...], ...]) -> tuple[np.ndarray, ...]:
    """The sheets' tables end to end, as straight lines. The line from C = 1 is NaN."""
    tables = np.array([_table(lengths)[effect] for lengths in sheets])
    return tables.ravel(), np.diff(tables, append=np.nan).ravel(), np.array([*map(_has_pole, sheets)], float)


def shore_removal_share(deck_spans: Array, shores: Array) -> Array:
    """γ of Porter and Ekberg (1978): the end shear that the shores' reactions hand to the slab, over wL/2.

    The slab is simply supported. The worst end of the worst span is taken: 5/8 for one shore under one span.
    """
    return _by_layout(_shore_shear, deck_spans, shores)


def shore_removal_moment(deck_spans: Array, shores: Array) -> Array:
    """The greatest moment that the shores' reactions hand to the slab, over wL²/8: 5/4 for one shore."""
    return _by_layout(_shore_moment, deck_spans, shores)


def casting_moment(deck_spans: Array, shores: Array) -> Array:
    """The deck's moment at the middle of the slab's end span, over wL²/8. Over a shore it is negative."""
    return _by_layout(_casting_moment, deck_spans, shores)


def _by_layout(value: Callable[[int, int], float], deck_spans: Array, shores: Array) -> Array:
    table = np.array([[value(spans, rows) for rows in range(3)] for spans in range(1, 4)])
    return table[np.asarray(deck_spans, int) - 1, np.asarray(shores, int)]


def _on_shores(deck_spans: int, shores: int) -> tuple[np.ndarray, np.ndarray]:
    """Their reactions over wL, by span of the slab; and their places, over L."""
    parts = shores + 1
    reactions = _Solution((1.0,) * deck_spans * parts, np.zeros(1)).reactions()[0]
    return reactions[:-1].reshape(deck_spans, parts)[:, 1:] / parts, np.arange(1, parts) / parts


@cache
def _shore_shear(deck_spans: int, shores: int) -> float:
    reactions, places = _on_shores(deck_spans, shores)
    # The sheet is symmetrical, so the right-hand ends repeat the left-hand ones.
    return float(2 * (reactions @ (1 - places)).max())


@cache
def _shore_moment(deck_spans: int, shores: int) -> float:
    reactions, places = _on_shores(deck_spans, shores)
    influence = np.minimum.outer(places, places) * (1 - np.maximum.outer(places, places))
    return float(8 * (reactions @ influence).max(initial=0))


@cache
def _casting_moment(deck_spans: int, shores: int) -> float:
    parts = shores + 1
    span, x = divmod(parts / 2, 1)
    moment = -_Solution((1.0,) * deck_spans * parts, np.zeros(1)).derivative(2, np.array([x]))[
        0, int(span), 0
    ]
    return float(8 * moment / parts**2)


def _has_pole(lengths: tuple[float, ...]) -> bool:
    """An odd number of equal spans grows as 1/(1 − C). An even number is as unstable, but in a shape that a
    uniform load doesn't excite. Unequal spans are stable a little past C = 1."""
    return len(lengths) % 2 == 1 and min(lengths) == 1


@lru_cache(maxsize=2048)
def _table(lengths: tuple[float, ...]) -> dict[Effect, np.ndarray]:
    flexibility = np.linspace(0, 1, _INTERVALS + 1)
    flexibility[-1] -= 1e-7
    beam, spans = _Solution(lengths, flexibility), len(lengths)
    reactions, moments = beam.reactions(), -beam.derivative(2, _STATIONS)
    effects: dict[Effect, np.ndarray] = {
        "deflection": _peak(beam.derivative(0, _STATIONS)),
        "mean_deflection": beam.derivative(-1, np.ones(1)).sum(axis=(1, 2)) / sum(lengths),
        "positive_moment": _peak(moments),
        "negative_moment": (-moments).max(axis=(1, 2)) * (spans > 1),
        "shear": np.abs(beam.derivative(3, np.array([0.0, 1.0]))).max(axis=(1, 2)),
        "end_reaction": reactions[:, [0, -1]].max(axis=1),
        "interior_reaction": reactions[:, 1:-1].max(axis=1, initial=0),
    }
    return {effect: values * (1 - flexibility * _has_pole(lengths)) for effect, values in effects.items()}


def _peak(curves: np.ndarray) -> np.ndarray:
    """The top of the parabola through the highest station and its neighbours."""
    line = curves.reshape(len(curves), -1)
    at = line.argmax(axis=1)
    left, top, right = (line[np.arange(len(line)), at + step] for step in (-1, 0, 1))
    return top + (left - right) ** 2 / (8 * (2 * top - left - right))


class _Solution:
    """In each span y = y'(0)·K₁ + y''(0)·K₂ + y'''(0)·K₃ + K₄, for a row of flexibilities at once."""

    def __init__(self, lengths: tuple[float, ...], flexibility: np.ndarray) -> None:
        self._k, self._lengths, spans = np.pi**4 * flexibility, lengths, len(lengths)
        # At the far end of each span: [flexibility, derivative of y, term, span].
        ends = np.stack([self._terms(order, np.array(lengths)) for order in range(3)], axis=1)
        matrix = np.zeros((len(flexibility), 3 * spans, 3 * spans))
        load = np.zeros((len(flexibility), 3 * spans))
        for start in range(0, 3 * spans, 3):
            here, end = slice(start, start + 3), ends[..., start // 3]
            matrix[:, here, here], load[:, here] = end[..., :3], -end[..., 3]
            if start + 3 < 3 * spans:  # slope and curvature carry on into the next span
                matrix[:, start + 1, start + 3] = matrix[:, start + 2, start + 4] = -1
        # The last slope is free, so its row takes the remaining condition: no moment at the first support.
        matrix[:, -2], load[:, -2] = np.eye(3 * spans)[1], 0
        starts = np.linalg.solve(matrix, load[..., None]).reshape(-1, spans, 3)
        self._weights = np.concatenate([starts, np.ones((*starts.shape[:2], 1))], axis=2)

    def derivative(self, order: int, x: np.ndarray) -> np.ndarray:
        """[flexibility, span, x], at shares x of each span. Order −1 is the integral from its start."""
        terms = {length: self._terms(order, length * x) for length in set(self._lengths)}
        by_span = [self._weights[:, [span]] @ terms[length] for span, length in enumerate(self._lengths)]
        return np.concatenate(by_span, axis=1)

    def reactions(self) -> np.ndarray:
        shear = -self.derivative(3, np.array([0.0, 1.0]))
        return np.pad(shear[..., 0], ((0, 0), (0, 1))) - np.pad(shear[..., 1], ((0, 0), (1, 0)))

    def _terms(self, order: int, x: np.ndarray) -> np.ndarray:
        return np.stack([self._krylov(index - order, x) for index in range(1, 5)], axis=1)

    def _krylov(self, index: int, x: np.ndarray) -> np.ndarray:
        """Kⱼ = Σ kᵐ x^(4m+j) / (4m+j)!, so that Kⱼ' = Kⱼ₋₁. Ten terms reach full precision for k ≤ π⁴."""
        terms = [m for m in range(10) if 4 * m + index >= 0]
        powers = np.array([x ** (4 * m + index) / float(factorial(4 * m + index)) for m in terms])
        return self._k[:, None] ** np.array(terms) @ powers
