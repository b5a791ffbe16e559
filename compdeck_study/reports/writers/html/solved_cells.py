"""The cases that solved cells stand for. A maximum span is no span of the grid, and has its own verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from compdeck_study.reports.document import Block, CaseIndex, Document, Table
from compdeck_study.reports.document.captions import phrase
from compdeck_study.reports.document.printing import rounded
from compdeck_study.reports.document.reuse import remembered
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.off_grid import evaluate_beside
from compdeck_study.reports.source.recalculation import why_not_recalculated
from compdeck_study.reports.source.typed_labels import typed_value

OFF_THE_SCALE, NO_RESULT = 65_534, 65_535


@dataclass(frozen=True)
class _Solved:
    """The cell's number is the value of `parameter`. With a `stage`, it speaks for those checks alone."""

    parameter: str = "span"
    stage: str = ""
    subject: str = ""
    fixed: Mapping[str, float] = field(default_factory=dict)


class _Found(NamedTuple):
    variable: str
    inputs: Sequence[tuple[str, float]]
    case: CaseIndex
    value: float | None


_FORM = "construction", "the deck as a form"
_SOLVED = {
    "max_span": _Solved(),
    "max_service_span": _Solved("span", "service", "the hardened slab alone"),
    "max_cantilever": _Solved("cantilever", *_FORM),
    **{f"max_unshored_span_{n}": _Solved("span", *_FORM, {"deck_spans": n, "shores": 0}) for n in (1, 2, 3)},
}


def in_hundredths(utilizations: np.ndarray) -> np.ndarray:
    hundredths = np.round(100 * rounded(np.clip(utilizations, 0, 1e3), 100, "up"))
    return np.where(np.isnan(utilizations), NO_RESULT, np.clip(hundredths, 0, OFF_THE_SCALE))


def solved_cells(source: Source, document: Document) -> dict[str, Any]:
    """By the first part of a cell's address: what its cells share, and by the second, their figures."""
    groups: dict[str, dict[str, _Found]] = {}
    for part in document.parts():
        for address, *found in remembered(part, partial(_cells, part), "solved cells"):
            name, _, case = address.partition(":")
            groups.setdefault(name, {})[case] = _Found(*found)
    return {name: _group(source, cells) for name, cells in groups.items()}


def _cells(blocks: Sequence[Block]) -> list[tuple[Any, ...]]:
    cells = (cell for block in blocks if isinstance(block, Table) for row in block.rows for cell in row.cells)
    return [
        (cell.address, variable, cell.beside.inputs, cell.case, cell.value)
        for cell in cells
        if (variable := cell.beside.variable or cell.variable) in _SOLVED
    ]


def _group(source: Source, cells: Mapping[str, _Found]) -> dict[str, Any]:
    first = next(iter(cells.values()))
    variable = first.variable
    solved = _SOLVED[variable]
    fixed = {**solved.fixed, **dict(first.inputs)}
    states = [state for state in source.kind.limit_states if solved.stage in ("", state.stage)]
    cells = {
        case: cell for case, cell in cells.items() if cell.value and solved.parameter in source.parameters
    }
    values = [cell.value or 0 for cell in cells.values()]
    figures: list[list[int]] = [[] for _ in cells]
    if cells and not why_not_recalculated(source):
        changes = {solved.parameter: values, **{name: [value] * len(cells) for name, value in fixed.items()}}
        names = [f"utilization_{state.name}" for state in states]
        found = evaluate_beside(source, [cell.case for cell in cells.values()], changes, names)
        figures = in_hundredths(np.column_stack([found[name] for name in names])).astype(int).tolist()
    return {
        "title": source.record(variable).label,
        "parameter": solved.parameter,
        "subject": solved.subject,
        "states": [{"label": state.label, "mark": state.mark} for state in states],
        "fixed": [_input(source, name, value) for name, value in fixed.items()],
        "values": {str(value): _input(source, solved.parameter, value) for value in dict.fromkeys(values)},
        "cells": {case: [str(value), *own] for case, value, own in zip(cells, values, figures, strict=True)},
    }


def _input(source: Source, name: str, value: float) -> dict[str, str]:
    said = "".join(phrase(source.record(name).label, source.text(name, value)))
    return {"name": name, "said": said, "typed": typed_value(source, name, value)}
