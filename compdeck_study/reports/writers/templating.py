"""The sandbox that templates run in."""

import traceback
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import Any, ClassVar

from jinja2 import ChoiceLoader, FileSystemLoader, FunctionLoader, PrefixLoader, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from compdeck_study.reports.document import Cell, Column, Look, Row, Table
from compdeck_study.reports.document.captions import sentence
from compdeck_study.reports.document.printing import shortened
from compdeck_study.reports.source.thinning import HOW_TO_SLICE
from compdeck_study.reports.writers.column_widths import hanging_marks
from compdeck_study.reports.writers.fonts import FONT_FAMILY, FONT_FILES
from compdeck_study.shipped import TEMPLATES

__all__ = ["FONT_FAMILY", "FONT_FILES", "BadTemplate", "render", "rendered"]

_OWN = "the study's template "
_MOST_HEADINGS = 5  # as in screen.css
_INK = "#14181d"


class BadTemplate(Exception):
    """One of the study's own templates failed. The message says where, and how to go on."""


class _Sandbox(ImmutableSandboxedEnvironment):
    """What is safe follows from an object's class and the name asked for, so each pair is judged once."""

    _judged: ClassVar[dict[tuple[type, str], bool]] = {}

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        if isinstance(obj, type):
            return super().is_safe_attribute(obj, attr, value)
        if (key := (type(obj), attr)) not in self._judged:
            self._judged[key] = super().is_safe_attribute(obj, attr, value)
        return self._judged[key]


def render(template: str, **context: Any) -> str:
    return "".join(rendered(template, **context))


def rendered(template: str, **context: Any) -> Iterator[str]:
    """A part at a time."""
    look = context["document"].look if "document" in context else Look()
    try:
        found = _environment(tuple(look.templates.items())).get_template(template)
        yield from found.generate({"engine": ""} | context, how_to_slice=HOW_TO_SLICE, colours=_colours(look))
    except Exception as error:  # a template can raise whatever its expressions do
        if not look.templates:
            raise
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename.startswith(_OWN)]
        place = (
            f"{frames[-1].filename}, line {frames[-1].lineno}" if frames else "one of the study's templates"
        )
        raise BadTemplate(
            f"{place}: {type(error).__name__}: {error}. Mend it, and run the study again."
        ) from error


@lru_cache(maxsize=2)
def _environment(overrides: tuple[tuple[str, str], ...]) -> ImmutableSandboxedEnvironment:
    own, shipped = dict(overrides), FileSystemLoader(TEMPLATES)
    loaders = [
        FunctionLoader(lambda name: (own[name], _OWN + name, None) if name in own else None),
        PrefixLoader({"shipped": shipped}),
        shipped,
    ]
    environment = _Sandbox(
        loader=ChoiceLoader(loaders),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "shortened": shortened,
        "sort_of": _sort_of,
        "css_string": _css_string,
        "groups": _groups,
        "cells": _cells,
        "column_looks": _column_looks,
        "beside": zip,
        "sentence": sentence,
        "hanging_marks": hanging_marks,
        "headings": _headings,
        "stepped": _stepped,
    }
    return environment


def _colours(look: Look) -> dict[str, str]:
    """A pale primary colour takes dark text, and is not itself used for text."""
    red, green, blue = ((channel / 255) ** 2.2 for channel in bytes.fromhex(look.primary[1:]))
    is_dark = 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.2
    return {
        "primary": look.primary,
        "on_primary": "white" if is_dark else _INK,
        "heading": look.primary if is_dark else _INK,
        "tint": "#" + bytes(round(255 - 0.07 * (255 - c)) for c in bytes.fromhex(look.primary[1:])).hex(),
        "shading": look.shading,
        "dark_shading": "#" + bytes(round(0.8 * c) for c in bytes.fromhex(look.shading[1:])).hex(),
    }


def _css_string(text: str) -> Markup:
    """In quotes, with nothing left in it that could end the string or the style sheet."""
    return Markup('"' + "".join(c if c.isalnum() else f"\\{ord(c):x} " for c in text) + '"')


def _sort_of(block: object) -> str:
    return type(block).__name__


def _groups(table: Table) -> list[tuple[str, int]]:
    """The upper row of headings, each with its number of columns. Empty if there is none."""
    groups = [(group, len(list(members))) for group, members in groupby(c.group for c in table.columns)]
    return groups if any(group for group, _ in groups) else []


def _headings(table: Table) -> int:
    """How many of the first columns say which row it is. A table of words has only its first."""
    count = 0
    for column, cell in zip(table.columns, table.rows[0].cells if table.rows else (), strict=False):
        if not column.stub or cell.variable or column.head == "Notes":
            return min(count, _MOST_HEADINGS)
        count += 1
    return min(count, 1)


def _cells(row: Row, table: Table) -> list[tuple[str, ...]]:
    """Text, mark, second line, class and address. The sandbox is slow to fetch these one by one."""
    return [
        (cell.text, cell.mark, cell.below, _style(cell, column), cell.address)
        for cell, column in zip(row.cells, table.columns, strict=True)
    ]


def _column_looks(table: Table) -> list[tuple[bool, int]]:
    """Whether each starts a group, and the letters that it leaves room for."""
    return list(zip(table.dividers, hanging_marks(table), strict=True))


def _stepped(table: Table) -> Iterator[list[tuple[str, str, str]]]:
    """Class, text and mark, for each row in turn. A stepped line runs round the shaded cells."""
    letters = hanging_marks(table)
    for row, below in zip(table.rows, [*table.rows[1:], None], strict=True):
        line = []
        for index, (cell, column) in enumerate(zip(row.cells, table.columns, strict=True)):
            under = cell if below is None or below.starts_group else below.cells[index]
            is_step = bool(cell.tone) and not row.cells[index - 1].tone
            is_tread = bool(cell.tone) != bool(under.tone) and None not in (cell.value, under.value)
            styles = {
                _style(cell, column): True,
                f"marks-{letters[index]}": letters[index] > 0,
                "step": is_step,
                "tread": is_tread,
                "divided": table.dividers[index] and not is_step,
            }
            line.append((" ".join(filter(styles.get, styles)).strip(), cell.text, cell.mark.replace(" ", "")))
        yield line


def _style(cell: Cell, column: Column) -> str:
    """A study's own style sheet may not know `dark`, and must shade the cell all the same."""
    return "words" if column.words else "shaded dark" if cell.tone == "dark" else cell.tone
