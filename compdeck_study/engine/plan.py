"""Which dimensions each stored variable has, and the blocks that it is computed in."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from math import prod

from compdeck_study.kinds.case import Case
from compdeck_study.mechanics.solving import without_iterating
from compdeck_study.results.chunks import StoredVariable
from compdeck_study.results.store import stored_steps
from compdeck_study.study.grid import Grid, Region

BLOCK_CASES = 1_000_000
# A block keeps its steps until it ends, so one with many full-sized steps holds fewer cases.
_STEPS_IN_A_FULL_BLOCK = 8
_STEPS_IN_A_SOLVER = 9  # its bracket, and the steps of a trial, which are as large as its result
_MOST_DECK_PARTS = 32
_MOST_FINER = 3
_MOST_PADDING = 0.1  # of an axis. Its last chunk is padded, on disk too, so narrower ones may be better
_WORTH_SHARING = 50_000  # a smaller chunk, such as a solver's, costs by the block and not by the case


@dataclass(frozen=True)
class Block:
    """One task: exactly one chunk of each of some variables. Each has some of the axes of the `region`."""

    region: Region
    variables: tuple[StoredVariable, ...]

    @property
    def chunk_names(self) -> dict[str, str]:
        return {variable.name: variable.chunk_name(self.region) for variable in self.variables}

    @property
    def cases(self) -> int:
        return prod(part.stop - part.start for part in self.region.values())

    @property
    def nbytes(self) -> int:
        return sum(variable.chunk_bytes for variable in self.variables)


def plan_variables(grid: Grid, block_cases: int = BLOCK_CASES, by_deck: bool = True) -> list[StoredVariable]:
    """Found by evaluating one case under each choice of code, and noting which parameters each step reads.

    If `by_deck`, each deck has chunks of its own, so that a change to one leaves the others' standing.
    """
    study = grid.study
    sizes = {axis: len(labels) for axis, labels in study.axes.items()}
    widest = dict.fromkeys(grid.branching_axes, 1)
    cases = [grid.case(region) for region in _regions(sizes, widest)]
    if by_deck and (axis := grid.deck_axis) and axis not in widest:
        widest[axis] = -(-sizes[axis] // min(grid.deck_count, _MOST_DECK_PARTS))
    variables = []
    for name, step in stored_steps(study).items():
        with without_iterating():
            having = [case for case in cases if name in case.calculation.steps]
            axes = {axis for case in having for axis in _axes_of(grid, case.sources(name))}
            axes |= _axes_of_own_values(grid, name, axes)
            own = {axis: size for axis, size in sizes.items() if axis in axes}
            room = block_cases
            if prod(own.values()) > BLOCK_CASES / 100:
                steps = max(_full_sized_steps(grid, case, name) for case in having)
                room //= 2 ** ((steps - 1) // _STEPS_IN_A_FULL_BLOCK).bit_length()
        unit = step.measure.unit(study.units).size if step.measure else 1.0
        variables.append(
            StoredVariable(name, own, _chunks(own, widest, room), unit, step.categories, step.flags)
        )
    return _cut_alike(variables, sizes)


def _cut_alike(variables: list[StoredVariable], sizes: Mapping[str, int]) -> list[StoredVariable]:
    """Those cut only a little more coarsely than the finest take its cuts, and so share its steps."""
    finest = max(variables, key=lambda variable: variable.chunk_count)
    cuts = {axis: size for axis, size in finest.chunks.items() if size < sizes[axis]}

    def recut(variable: StoredVariable) -> StoredVariable:
        finer = replace(
            variable, chunks={axis: cuts.get(axis, size) for axis, size in variable.sizes.items()}
        )
        is_within = all(finer.chunks[axis] <= size for axis, size in variable.chunks.items())
        is_near = finer.chunk_count == finest.chunk_count <= _MOST_FINER * variable.chunk_count
        is_large = prod(finer.chunks.values()) >= _WORTH_SHARING
        return finer if is_within and is_near and is_large else variable

    return list(map(recut, variables))


def plan_blocks(grid: Grid, variables: Sequence[StoredVariable]) -> Iterator[Block]:
    """Variables that are cut up alike share their blocks, and so their steps.

    One without a span isn't cut by span, so a solver runs once and not once a span.
    """
    sizes = {axis: len(labels) for axis, labels in grid.study.axes.items()}
    groups: dict[tuple[tuple[str, int], ...], list[StoredVariable]] = {}
    for variable in variables:
        cuts = tuple((axis, size) for axis, size in variable.chunks.items() if size < sizes[axis])
        groups.setdefault(cuts, []).append(variable)
    for group in groups.values():
        chunks = {axis: size for variable in group for axis, size in variable.chunks.items()}
        for region in _regions(sizes, chunks):
            yield Block(region, tuple(group))


def planned_bytes(variables: Iterable[StoredVariable]) -> int:
    return sum(variable.chunk_bytes * variable.chunk_count for variable in variables)


def _axes_of(grid: Grid, sources: Iterable[str]) -> set[str]:
    settings = grid.study.settings
    return {axis for name in sources if name in settings and (axis := settings[name].axis)}


def _axes_of_own_values(grid: Grid, name: str, axes: set[str]) -> set[str]:
    """Whether a set asks for a value depends on both. The status says so for every case."""
    pairs = [
        (axis, own.sets) for axis, own in grid.study.own_values.items() if axis in axes or name == "status"
    ]
    return {axis for pair in pairs for axis in pair}


def _full_sized_steps(grid: Grid, case: Case, name: str) -> int:
    """How many of the steps behind a variable are at least as large as it is. It counts itself."""
    axes, count, steps = _axes_of(grid, case.sources(name)), 0, case.calculation.steps
    for step in case.sources(name) & steps.keys():
        with suppress(KeyError):  # a step that only makes sense in a solver's trial
            if axes <= _axes_of(grid, case.sources(step)):
                count += _STEPS_IN_A_SOLVER if steps[step].is_solved else 1
    return count


def _chunks(sizes: Mapping[str, int], widest: Mapping[str, int], room: int) -> dict[str, int]:
    """The last axes stay whole, and the one that doesn't fit is split evenly, with little left over.

    If that one is too short to split well, as five gauges are, it changes places with the next.
    """
    axes = list(sizes)
    swapped = ([*axes[:i], axes[i + 1], axes[i], *axes[i + 2 :]] for i in range(len(axes) - 1))
    for order in (axes, *swapped):
        chunks = _in_order(order, sizes, widest, room)
        if all(-size % chunks[axis] <= _MOST_PADDING * size for axis, size in sizes.items()):
            return chunks
    return _in_order(axes, sizes, widest, room)


def _in_order(
    order: Sequence[str], sizes: Mapping[str, int], widest: Mapping[str, int], room: int
) -> dict[str, int]:
    chunks = {}
    for axis in reversed(order):
        size, most = sizes[axis], max(1, min(room, widest.get(axis, room)))
        fewest = -(-size // most)
        widths = (-(-size // pieces) for pieces in range(fewest, min(2 * fewest, size) + 1))
        chunks[axis] = min(widths, key=lambda width: max(-size % width / size, _MOST_PADDING))
        room //= chunks[axis]
    return {axis: chunks[axis] for axis in sizes}


def _regions(sizes: Mapping[str, int], chunks: Mapping[str, int]) -> Iterator[Region]:
    parts = {
        axis: [slice(start, min(start + chunks[axis], size)) for start in range(0, size, chunks[axis])]
        for axis, size in sizes.items()
        if axis in chunks
    }
    return (dict(zip(parts, region, strict=True)) for region in product(*parts.values()))
