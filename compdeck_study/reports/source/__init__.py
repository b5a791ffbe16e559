"""Stored results with their declarations, read through windows of bounded size."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import isfinite
from typing import Any

import numpy as np

from compdeck_study.kinds.declarations import Parameter, Step, Value
from compdeck_study.kinds.measures import AREA_LOAD, Measure
from compdeck_study.reports.document import CaseIndex, Cell, Column, printing
from compdeck_study.results.basis import as_recorded, completed
from compdeck_study.results.categories import meanings
from compdeck_study.results.reading import AnyResults
from compdeck_study.results.report_cache import ReportCache

# A variable of up to this many values is read once and kept.
_SMALL = 200_000
_LONGEST_LABEL = 90


CAPPED = "+"


class NotStored(KeyError):
    """A variable that the study chose not to store."""


@dataclass(frozen=True)
class Wishes:
    """What the `report` block asks of a section. If `complete`, no page of it may be left out."""

    steps: Mapping[Measure, float] = field(default_factory=dict)
    load_cap: float | None = None
    arrangement: Mapping[str, Sequence[str]] = field(default_factory=dict)
    complete: bool = False
    by_deck: bool = False  # each deck has a chapter, so their tables are not gathered into one


class Source:
    """A name is that of a parameter or of a stored variable."""

    def __init__(self, results: AnyResults, cache: ReportCache | None = None) -> None:
        self.results, self.cache = results, cache or ReportCache()
        self.study = results.study
        self.basis = completed(self.study, results.manifest.get("basis"))
        self.kind = as_recorded(self.study.declaration, self.basis)
        self.units = self.study.units
        self.parameters = self.study.parameters
        self.wishes = Wishes()
        self.kept: dict[Hashable, Any] = {}  # what one format worked out, for the others
        self._small: dict[str, np.ndarray] = {}
        self._texts: dict[tuple[str, Value, bool], str] = {}
        self._counts: dict[str, dict[str, int]] = {}

    @cached_property
    def _records(self) -> dict[str, Parameter | Step]:
        records: dict[str, Parameter | Step] = {**self.parameters}
        for method in reversed(self.study.methods):
            steps = self.study.declaration.calculation(method).steps
            records |= {name: step for name, step in steps.items() if not self.study.is_coordinate(name)}
        return records

    def record(self, name: str) -> Parameter | Step:
        return self._records[name]

    def has(self, name: str) -> bool:
        is_stored = name in self.results.variables and name in self._records
        return is_stored or self.study.is_coordinate(name)

    @cached_property
    def unstored(self) -> set[str]:
        """The variables that the study's `store` leaves out."""
        steps = [record for record in self._records.values() if isinstance(record, Step)]
        return {step.name for step in steps if step.stored and not self.has(step.name)}

    def require(self, names: Iterable[str]) -> None:
        """A table can do without a variable that was added after these results were made."""
        needed = self.unstored.intersection(self.basis["variables"])
        if missing := [name for name in names if name in needed]:
            raise NotStored(*dict.fromkeys(missing))

    def cautions_for(self, name: str) -> str:
        """The variable of a `CautionsAt` where it is stored, and otherwise the case's own cautions."""
        return name if self.has(name) else "cautions"

    def address(self, place: Mapping[str, int]) -> CaseIndex | None:
        """None if the place is no case of the stored study."""
        return tuple(map(place.get, self.study.axes))

    def axis_of(self, parameter: str) -> str | None:
        return self.study.settings[parameter].axis if parameter in self.study.settings else None

    def is_set(self, axis: str) -> bool:
        return self.study.is_set(axis)

    def carried_by(self, axis: str) -> list[str]:
        """The parameters that the study varies along an axis."""
        settings = self.study.settings.items()
        return [name for name, setting in settings if setting.axis == axis and setting.origin == "study"]

    @cached_property
    def fixed_by_study(self) -> list[str]:
        """The parameters that the study gives one value of."""
        settings = self.study.settings.items()
        return [name for name, setting in settings if setting.axis is None and setting.origin == "study"]

    def own_axis(self, parameter: str) -> tuple[str, ...]:
        """The axis along which this parameter varies and nothing else does, if there is one."""
        axis = self.axis_of(parameter)
        return (axis,) if axis and self.carried_by(axis) == [parameter] else ()

    def axes_of(self, names: Iterable[str]) -> list[str]:
        """The axes that any of them depends on, in the study's order."""
        used = {axis for name in names if self.has(name) for axis in self._dimensions(name)}
        return [axis for axis in self.study.axes if axis in used]

    def meanings(self, name: str) -> list[str]:
        record = self.record(name)
        if name in self.unstored and isinstance(record, Step):
            return list(record.categories or record.flags)
        return meanings(self.results.variables[name])

    def counts(self, name: str) -> dict[str, int]:
        if name not in self._counts:
            self._counts[name] = self.results.counts(name) if self.has(name) else {}
        return self._counts[name]

    def read(self, name: str, picks: Mapping[str, Sequence[int]]) -> np.ndarray:
        """With a dimension for each axis in `picks`, in order. Any other axis is at its first label."""
        if name in self.unstored:
            raise NotStored(name)
        dimensions = self._dimensions(name)
        indices = {axis: list(picks.get(axis, [0])) for axis in dimensions}
        if self.study.is_coordinate(name):
            values = np.array(
                self.study.settings[name].values, float if self.record(name).measure else object
            )
            values = values[indices[dimensions[0]]] if dimensions else values
        elif (variable := self.results.variables[name]).size <= _SMALL:
            if name not in self._small:
                self._small[name] = variable.whole()
            values = self._small[name][np.ix_(*indices.values())]
        else:
            values = variable.read(list(indices.values()))
        kept = [axis for axis in dimensions if axis in picks]
        values = np.reshape(values, [len(picks[axis]) for axis in kept])
        values = values.transpose([kept.index(axis) for axis in picks if axis in kept])
        values = values.reshape([len(picks[axis]) if axis in kept else 1 for axis in picks])
        return np.broadcast_to(values, [len(picked) for picked in picks.values()])

    def _dimensions(self, name: str) -> list[str]:
        if self.study.is_coordinate(name):
            return [axis] if (axis := self.axis_of(name)) else []
        return list(self.results.variables[name].sizes)

    def text(self, name: str, value: Value, with_unit: bool = True) -> str:
        """An input, or a dimension that follows from the inputs."""
        if name == "method":
            return self.kind.methods[str(value)].title
        if not isinstance(value, str) and not isfinite(value):
            return printing.DASH
        if (key := (name, value, with_unit)) not in self._texts:
            text = printing.given(value, self.record(name).measure, self.units, with_unit)
            self._texts[key] = printing.shortened(text, _LONGEST_LABEL)
        return self._texts[key]

    def axis_title(self, axis: str) -> str:
        if self.is_set(axis):
            return printing.shortened(printing.in_words(axis), _LONGEST_LABEL)
        return self.record(axis).label

    def axis_label(self, axis: str, index: int, with_unit: bool = True) -> str:
        label = self.study.axes[axis][index]
        if self.is_set(axis):
            return printing.shortened(str(label), _LONGEST_LABEL)
        return self.text(axis, label, with_unit)

    def titled(self, name: str) -> str:
        """For the axis of a chart, or the header of a file."""
        record = self.record(name)
        unit = printing.unit_of(record.measure, self.units)
        return f"{record.label} [{unit}]" if unit else record.label

    def column(self, name: str, head: str = "", group: str = "", stub: bool = False) -> Column:
        record = self.record(name)
        return Column(head or record.label, printing.heading_unit(record.measure, self.units), group, stub)

    def cell_at(self, name: str, value: float, place: Mapping[str, int]) -> Cell:
        return self.cell(name, value, self.address(place))

    def cell(self, name: str, value: float, case: CaseIndex | None = ()) -> Cell:
        """A result, rounded to its safe side. A dash if there is none."""
        record = self.record(name)
        variable, case = ("", ()) if case is None else (name, case)
        if not isfinite(value) or record.measure is None:
            return Cell(printing.DASH, variable=variable, case=case)
        rounding = record.rounding if isinstance(record, Step) else "nearest"
        cap = self.wishes.load_cap
        if cap is not None and value > cap and record.measure is AREA_LOAD and rounding == "down":
            number, text = printing.printed(cap, AREA_LOAD, self.units, rounding)
            return Cell(text, number, CAPPED, variable=variable, case=case)
        steps = self.wishes.steps
        step = steps.get(record.measure) if steps and rounding != "nearest" else None
        number, text = printing.printed(value, record.measure, self.units, rounding, step)
        return Cell(text, number, variable=variable, case=case)
