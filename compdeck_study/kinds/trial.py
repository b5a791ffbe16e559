"""Some of a grid's cases in a row, so that a solver need not carry those that it is done with."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from compdeck_study.kinds.case import Case, _Known
from compdeck_study.mechanics.arrays import Array


@dataclass(frozen=True)
class Trial:
    """A check's utilization at other values of one parameter, for `largest_passing`."""

    case: Case
    parameter: str
    check: str

    def __call__(self, value: Array) -> Array:
        return self.case.replace(**{self.parameter: value})[self.check]

    def among(self, chosen: np.ndarray) -> "Trial":
        """Only once it has been called, as what is read from a subset is not recorded."""
        return Trial(_Subset(self.case, chosen), self.parameter, self.check)


class _Subset(Case):
    """The cases where `chosen` is true. What the whole case has worked out is picked from it."""

    def __init__(self, case: Case, chosen: np.ndarray) -> None:
        self._whole, self._picked = case, _Picked(case._inputs, chosen)
        super().__init__(case.calculation, self._picked, case.tables)

    def _inherited(self, name: str) -> _Known | None:
        known = self._whole._known.get(name) or self._whole._inherited(name)
        if known and self._picked.covers(known[0]):
            self._known[name] = self._picked.of(known[0]), known[1]
        return self._known.get(name)


class _Picked(Mapping[str, Array]):
    def __init__(self, inputs: Mapping[str, Array], chosen: np.ndarray) -> None:
        self._inputs, self._chosen = inputs, chosen
        self._places: dict[tuple[int, ...], np.ndarray] = {}

    def covers(self, value: Array) -> bool:
        """One with any other axis depends on something that a trial replaces, and is of no use to it."""
        lengths = zip_longest(np.shape(value)[::-1], self._chosen.shape[::-1], fillvalue=1)
        return all(length in (1, whole) for length, whole in lengths)

    def of(self, value: Array) -> Array:
        if (size := np.size(value)) == 1:
            return value.reshape(()) if np.ndim(value) else value
        if value.shape not in self._places:
            numbers = np.arange(size).reshape(value.shape)
            self._places[value.shape] = np.broadcast_to(numbers, self._chosen.shape)[self._chosen]
        return value.take(self._places[value.shape])

    def __getitem__(self, name: str) -> Array:
        return self.of(self._inputs[name])

    def __contains__(self, name: object) -> bool:
        return name in self._inputs

    def __iter__(self) -> Iterator[str]:
        return iter(self._inputs)

    def __len__(self) -> int:
        return len(self._inputs)
