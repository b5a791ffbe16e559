"""Results at values of a parameter that the grid doesn't hold, from the engine's own functions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from compdeck_study.freshness.fingerprints import calculation_code
from compdeck_study.kinds.declarations import Step
from compdeck_study.mechanics.solving import without_iterating
from compdeck_study.reports.document import Beside, CaseIndex, Cell
from compdeck_study.reports.source import Source
from compdeck_study.study.grid import Grid, Region
from compdeck_study.study.model import Setting
from compdeck_study.version import VERSION

# Every step of a block stays in memory until the block is done.
_BLOCK_CASES = 50_000


def why_not_recalculated(source: Source) -> str:
    """Empty if they can be. Another release's equations may differ, and one report must not mix the two."""
    manifest = source.results.manifest
    if manifest["version"] != VERSION:
        return f"these results are from release {manifest['version']}, not {VERSION}. Run the study again."
    if manifest.get("calculation_hash") != calculation_code():
        return "the code or its libraries have changed since these results were made. Run the study again."
    return ""


class Recalculated(Source):
    """The study with `parameters` set to each of `values` in turn, along an axis named after the first.

    `names` are evaluated again. Anything else is read from the store, so it must not depend on them.
    With no `parameters`, it gives steps that the study's own grid does not store.
    """

    def __init__(
        self, stored: Source, parameters: Sequence[str], values: Sequence[float], names: Sequence[str]
    ) -> None:
        self._stored, self._axis, self._names = stored, next(iter(parameters), ""), names
        study = replace(
            stored.study,
            axes={**stored.study.axes, **dict.fromkeys(parameters[:1], tuple(values))},
            settings=stored.study.settings | dict.fromkeys(parameters, Setting(tuple(values), self._axis)),
        )
        super().__init__(replace(stored.results, study=study), stored.cache)
        self.wishes = stored.wishes
        if (key := ("recalculated", *parameters, *values, *names)) not in stored.kept:
            stored.kept[key] = self._find_axes(), []
        self._axes_by_name, self._evaluated = stored.kept[key]  # each window so far, with its results
        own = {value for name in parameters for value in stored.study.settings[name].values}
        self._own_index = next((index for index, value in enumerate(values) if own == {value}), None)

    def has(self, name: str) -> bool:
        return name in self._names or super().has(name)

    def meanings(self, name: str) -> list[str]:
        return self._stored.meanings(name)

    def address(self, place: Mapping[str, int]) -> CaseIndex | None:
        is_stored = place.get(self._axis, self._own_index) == self._own_index
        return self._stored.address(place) if is_stored else None

    def cell_at(self, name: str, value: float, place: Mapping[str, int]) -> Cell:
        cell = super().cell_at(name, value, place)
        if cell.variable:
            return cell
        beside = Beside(name, ((self._axis, float(self.study.axes[self._axis][place[self._axis]])),))
        return Cell(cell.text, cell.value, cell.mark, case=self._stored.address(place) or (), beside=beside)

    def read(self, name: str, picks: Mapping[str, Sequence[int]]) -> np.ndarray:
        if name not in self._names:
            return super().read(name, picks)
        for window, results in self._evaluated:
            if (found := _within(results[name], window, picks)) is not None:
                return found
        self._evaluated.append((picks, self._evaluate(picks)))
        return self._evaluated[-1][1][name]

    def _dimensions(self, name: str) -> list[str]:
        return self._axes_by_name[name] if name in self._names else super()._dimensions(name)

    def _find_axes(self) -> dict[str, list[str]]:
        grid, settings = Grid(self.study), self.study.settings
        sizes = {axis: len(self.study.axes[axis]) for axis in grid.branching_axes}
        cases = [grid.case(region) for region in regions(sizes, grid.branching_axes)]
        found = {}
        for name in self._names:
            with without_iterating():
                sources = {s for case in cases if name in case.calculation.steps for s in case.sources(name)}
            axes = {settings[source].axis for source in sources if source in settings}
            found[name] = [axis for axis in self.study.axes if axis in axes]
        return found

    def _evaluate(self, picks: Mapping[str, Sequence[int]]) -> dict[str, np.ndarray]:
        grid = Grid(self.study.sliced(picks))
        sizes = {axis: len(picked) for axis, picked in picks.items()}
        results = {}
        for name in self._names:
            is_number = self.record(name).measure is not None
            results[name] = np.full(tuple(sizes.values()), np.nan if is_number else 0)
        for region in regions(sizes, grid.branching_axes):
            case = grid.case(region)
            for name, values in results.items():
                if isinstance(step := case.calculation.steps.get(name), Step):
                    value = case[name] / step.measure.unit(self.units).size if step.measure else case[name]
                    values[tuple(region.values())] = value
        return results


def _within(
    values: np.ndarray, window: Mapping[str, Sequence[int]], picks: Mapping[str, Sequence[int]]
) -> np.ndarray | None:
    """The `picks` of values that cover a `window`. None unless it has the same axes, and holds them all."""
    if window.keys() != picks.keys() or any(set(picks[axis]) - set(window[axis]) for axis in picks):
        return None
    for number, (axis, held) in enumerate(window.items()):
        if list(held) != list(picks[axis]):
            values = values.take([held.index(index) for index in picks[axis]], number)
    return values.transpose([list(window).index(axis) for axis in picks])


def regions(sizes: Mapping[str, int], branching: Sequence[str]) -> Iterator[Region]:
    parts, room = {}, _BLOCK_CASES
    for axis in reversed(list(sizes)):
        length = 1 if axis in branching else max(1, min(sizes[axis], room))
        parts[axis] = [slice(start, start + length) for start in range(0, sizes[axis], length)]
        room //= length
    return (dict(zip(sizes, region, strict=True)) for region in product(*(parts[axis] for axis in sizes)))
