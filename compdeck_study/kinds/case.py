"""Evaluation of a method's steps, for one case or for an open grid of them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import count

import numpy as np

from compdeck_study.kinds.declarations import Compute, Condition, Method, Step
from compdeck_study.mechanics.arrays import Array

# A table by column: floats with NaN for blanks, or objects for labels.
Columns = Mapping[str, np.ndarray]


@dataclass(frozen=True)
class Calculation:
    """All the steps of one method, and the conditions that void each."""

    method: Method
    steps: Mapping[str, Step]
    voided_by: Mapping[str, Sequence[Condition]]


class _Bits(dict[str, int]):
    """A bit for each name. Sets of names are sums of these, as joining sets took longer than small grids."""

    _unused = count()

    def __missing__(self, name: str) -> int:
        return self.setdefault(name, 1 << next(self._unused))


_BITS = _Bits()


@lru_cache(maxsize=4096)
def _names(bits: int) -> frozenset[str]:
    return frozenset([name for name, bit in _BITS.copy().items() if bits & bit])


# A value, and the bits of every parameter and step that went into it.
_Known = tuple[Array, int]


class Case:
    """`case.span` is a parameter and `case.slab_weight` a step, computed when first read and then kept.

    Reading is recorded, and that decides which dimensions a stored variable has. So a step may branch
    on a word such as `case.ponding`, but must read the same names whatever the numbers are.
    """

    def __init__(
        self, calculation: Calculation, inputs: Mapping[str, Array], tables: Mapping[str, Columns]
    ) -> None:
        self.calculation = calculation
        self.tables = tables
        self._inputs = inputs
        self._known: dict[str, _Known] = {}
        self._parent: Case | None = None
        self._replaced = 0
        self._reading: list[int] = []  # the bits read by each step under way
        self._made_at_depth = 0
        self._trials: dict[tuple[tuple[str, int], ...], dict[str, _Known]] = {}

    def __getattr__(self, name: str) -> Array:
        if name[0] == "_":
            raise AttributeError(name)
        return self[name]

    def __getitem__(self, name: str) -> Array:
        value, sources = self._known.get(name) or self._inherited(name) or self._evaluate(name)
        self._note(sources)
        return value

    @property
    def whole(self) -> Case:
        """The case itself. A part's view of a case (`kinds/part.py`) gives the case that it views."""
        return self

    def given(self, name: str) -> Array:
        """A parameter as the study gave it, NaN where it did not. For the step that fills in its default."""
        self._note(_BITS[name])
        return self._inputs.get(name, np.nan)

    def has(self, name: str) -> bool:
        """Whether the study gives a parameter in any of its cases. A step may branch on that."""
        return name in self._inputs

    def replace(self, **values: Array) -> Case:
        """The same case with other values for some parameters or steps. Unaffected steps are shared."""
        are_counts = all(type(value) is int for value in values.values())
        places = self._places(values) if are_counts else None
        trial = Case(self.calculation, self._inputs, self.tables) if places is None else _Slice(self, places)
        trial._parent, trial._reading, trial._made_at_depth = self, self._reading, len(self._reading)
        trial._replaced = sum(_BITS[name] for name in values)
        trial._known = {name: (value, _BITS[name]) for name, value in values.items()}
        if are_counts:  # several steps try each number of shores
            trial._known = self._trials.setdefault(tuple(values.items()), trial._known)
        return trial

    def sources(self, name: str) -> frozenset[str]:
        """The names of all the parameters and steps that `name` depends on."""
        return _names((self._known.get(name) or self._inherited(name) or self._evaluate(name))[1])

    def sources_of(self, compute: Compute) -> frozenset[str]:
        """The same for something that is no step, such as a condition."""
        self._reading.append(0)
        try:
            with np.errstate(all="ignore"):
                compute(self)
        finally:
            sources = self._reading.pop()
        return _names(sources)

    def _places(self, values: Mapping[str, int]) -> dict[int, int] | None:
        """If the grid holds these values already, the index of each along its axis."""
        if self._parent is not None or not isinstance(self._inputs, dict):
            return None
        places = {}
        for name, value in values.items():
            given = self._inputs.get(name)
            if type(given) is not np.ndarray or name in self.calculation.steps or value not in given:
                return None
            if given.size > 1:
                axis = given.shape.index(max(given.shape))
                shapes = (getattr(other, "shape", ()) for other in self._inputs.values())
                along = [shape for shape in shapes if shape and (len(shape) != given.ndim or shape[axis] > 1)]
                if len(along) > 1 or given.size > given.shape[axis]:
                    return None  # as in a named set, the rest of which must stay as it is
                places[axis] = given.ravel().tolist().index(value)
        return places

    def _inherited(self, name: str) -> _Known | None:
        if (parent := self._parent) is None:
            return None
        known = parent._known.get(name) or parent._inherited(name)
        if known is None or known[1] & self._replaced:
            return None
        self._known[name] = known
        return known

    def _evaluate(self, name: str) -> _Known:
        is_outermost = not self._reading
        self._reading.append(_BITS[name] | (_BITS["method"] if name in self.calculation.method.steps else 0))
        try:
            if is_outermost:  # cases without a result run through the same arithmetic as NaN or infinity
                with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
                    value = self._compute(name)
            else:
                value = self._compute(name)
        finally:
            sources = self._reading.pop()
        keeper = self
        while keeper._parent is not None and not sources & keeper._replaced:
            keeper = keeper._parent
        keeper._known[name] = known = (value, sources)
        return known

    def _compute(self, name: str) -> Array:
        step = self.calculation.steps.get(name)
        if step is None:
            if name not in self._inputs:
                raise KeyError(f"{self.calculation.method.name} has no parameter or step {name!r}")
            return self._inputs[name]
        value = step.compute(self)
        for condition in self.calculation.voided_by.get(name, ()):
            if condition in self.calculation.method.reasons:
                self._note(_BITS["method"])
            value = _voided(value, condition.holds(self))
        return value

    def _note(self, sources: int) -> None:
        if not (depth := len(self._reading)):
            return
        # To the step that made a trial, the values it replaced are its own work and no longer inputs.
        case = self
        while depth <= case._made_at_depth and case._parent is not None:
            sources, case = sources & ~case._replaced, case._parent
        self._reading[-1] |= sources


class _Slice(Case):
    """A trial at values that the grid has. It works nothing out, but takes its part of the grid's steps."""

    def __init__(self, grid: Case, places: Mapping[int, int]) -> None:
        super().__init__(grid.calculation, grid._inputs, grid.tables)
        self._grid, self._at = grid, places

    def _evaluate(self, name: str) -> _Known:
        grid = self._grid
        value, sources = grid._known.get(name) or grid._evaluate(name)
        if sources & self._replaced and self._at and not np.isscalar(value):
            if type(value) is not np.ndarray or value.ndim not in (0, self._rank):
                return super()._evaluate(name)  # its axes are not just the grid's
            for axis, index in self._at.items():
                value = value.take([index], axis) if value.ndim and value.shape[axis] > 1 else value
        self._known[name] = value, sources
        return value, sources

    @cached_property
    def _rank(self) -> int:
        return max(getattr(value, "ndim", 0) for value in self._inputs.values())


def _voided(value: Array, holds: Array) -> Array:
    is_grid = type(value) is np.ndarray and value.size > 1 and value.dtype == float
    return value if is_grid and not np.any(holds) else np.where(holds, np.nan, value)
