"""A dimensioned drawing of each deck, to scale from the deck file, with the parts that buckle."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from html import escape
from math import ceil

import numpy as np

from compdeck_study.kinds.deck_file import DECKS, SHAPE
from compdeck_study.kinds.effective_steps import SIGNS
from compdeck_study.kinds.measures import DEPTH, SHEET_THICKNESS, System
from compdeck_study.kinds.section_scope import is_by_eurocode
from compdeck_study.mechanics import centre_line
from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.chapters.shared.data_tables import Entry, used_rows
from compdeck_study.reports.chapters.slab.buckled_parts import Loss, loss, real_line
from compdeck_study.reports.document import Chapter, Drawing, Section
from compdeck_study.reports.document.printing import given
from compdeck_study.reports.document.sketch import BLUE, RED
from compdeck_study.reports.source import Source
from compdeck_study.reports.source.altered_decks import bare_case, swept_columns
from compdeck_study.reports.source.recalculation import why_not_recalculated

_SCREEN_DECKS = 200
_SHAPE = ("depth", "pitch", "rib_top_width", "rib_bottom_width")
_TOLD_APART = (*(name for name in SHAPE if name != "bend_radius"), "profile_file")

# In points.
_WIDTH, _LEFT, _SHEET_WIDTH, _DEEPEST = 520, 70, 380, 90
_TOP, _TOPPING, _UNDER = 4, 34, 42
_CHARACTER = 4.6


@dataclass(frozen=True)
class Shape:
    """In the study's unit of depth. The ribs are those of the concrete."""

    depth: float
    pitch: float
    rib_top: float
    rib_bottom: float

    def corners(self, ribs: int) -> list[tuple[float, float]]:
        """Across, and down from the top of the deck. The sheet starts and ends in the middle of a crest."""
        points = [(0.0, 0.0)]
        for rib in range(ribs):
            middle, top, bottom = (rib + 0.5) * self.pitch, self.rib_top / 2, self.rib_bottom / 2
            points += [(middle - top, 0), (middle - bottom, self.depth)]
            points += [(middle + bottom, self.depth), (middle + top, 0)]
        return [*points, (ribs * self.pitch, 0)]


def rows_by_deck(source: Source, medium: Medium) -> tuple[dict[str, list[Entry]], str]:
    """The rows of the deck file that the study uses, in its order; and what there is no room for."""
    decks: dict[str, list[Entry]] = {str(name): [] for name in source.study.settings["deck"].values}
    for entry in used_rows(source, DECKS):
        decks[str(entry["deck"])].append(entry)
    names = [name for name, entries in decks.items() if entries]
    shown = names if medium == "paper" else names[:_SCREEN_DECKS]
    left_out = f"Given only for the first {len(shown)} of {len(names):,} decks." if shown != names else ""
    return {name: decks[name] for name in shown}, left_out


def profiles(source: Source, medium: Medium) -> Chapter:
    decks, left_out = rows_by_deck(source, medium)
    swept = " As in the deck file: the study varies it." * bool(swept_columns(source.study))
    sections = []
    for deck, entries in decks.items():
        alike: dict[tuple[object, ...], list[Entry]] = {}
        for entry in entries:
            alike.setdefault(tuple(entry.get(name) for name in _TOLD_APART), []).append(entry)
        drawings = [
            replace(drawing, conditions=[("Deck", source.text("deck", deck))])
            for gauges in alike.values()
            for drawing in drawings_of(
                source,
                min(gauges, key=lambda entry: float(entry["thickness"])),
                f"Gauge {', '.join(source.text('gauge', entry['gauge']) for entry in gauges)}.{swept}",
                source.study.methods,
            )
        ]
        sections.append(Section(source.text("deck", deck), drawings, deck))
    return Chapter("Profile", [], sections, left_out)


def drawings_of(source: Source, entry: Entry, name: str, methods: Sequence[str]) -> list[Drawing]:
    """One, or one for each standard that the section is derived by."""
    shape, ribs = Shape(*(float(entry[size]) for size in _SHAPE)), "The rib widths are those of the concrete."
    cases = {is_by_eurocode(case): case for case in (bare_case(source.study, entry, m) for m in methods)}
    first = next(iter(cases.values()))
    if not first.is_shaped or np.isnan(first.line_length):
        text = f"{name} The sheet is to scale, without its stiffeners, embossments and bends. {ribs}"
        return [Drawing(_svg(source.units, shape), text)]
    line, text = (
        real_line(first, str(entry.get("drawn_line", ""))),
        f"{name} To scale, without embossments. {ribs}",
    )
    if not first.is_derived or why_not_recalculated(source):
        return [Drawing(_svg(source.units, shape, line), text)]
    drawings = []
    for is_eurocode, case in cases.items():
        losses = [loss(case, sign, line) for sign in SIGNS if np.isfinite(case.derived_inertia_positive)]
        sheet = given(entry["thickness"], SHEET_THICKNESS, source.units, with_unit=True)
        buckling = _of_buckling(
            losses, f"of {sheet} sheet by {'EN 1993-1-3' if is_eurocode else 'AISI S100'}"
        )
        drawings.append(Drawing(_svg(source.units, shape, line, losses), f"{text} {buckling}".strip()))
    return drawings


def _of_buckling(losses: Sequence[Loss], of_what: str) -> str:
    if not any(found.runs for found in losses):
        return f"Nothing buckles before first yield {of_what}." * bool(losses)
    sagging, hogging = (f"{ceil(100 * found.share - 1e-9)} %" for found in losses)
    text = (
        f"What buckles at first yield {of_what} is red in sagging and blue in hogging: "
        f"{sagging} of the top flange, and {hogging} of the bottom one."
    )
    is_whole = any(found.is_partial and found.share for found in losses)
    return text + " A stiffened flange is marked whole, though it loses only that share." * is_whole


def profile_drawing(row: Entry, system: System) -> str:
    """The plain outline of one row of a deck file, as SVG. Empty if the row lacks a dimension."""
    return _svg(system, Shape(*(float(row[name]) for name in _SHAPE))) if row.keys() >= {*_SHAPE} else ""


def _svg(system: System, shape: Shape, line: np.ndarray | None = None, losses: Sequence[Loss] = ()) -> str:
    """`line` is one pitch of the real sheet, in metres."""
    ribs = 3 if shape.pitch < 3.5 * shape.depth or shape.rib_bottom > shape.rib_top else 2
    scale = min(_SHEET_WIDTH / (ribs * shape.pitch), _DEEPEST / shape.depth)
    crest = _TOP + _TOPPING
    points = [(_LEFT + scale * x, crest + scale * y) for x, y in shape.corners(ribs)]
    right, soffit = points[-1][0], crest + scale * shape.depth

    def placed(run: np.ndarray, rib: int) -> str:
        across, up = scale * _bends_of(run).T / DEPTH.unit(system).size
        return _joined(zip(_LEFT + scale * rib * shape.pitch + across, soffit - up, strict=True))

    sheet = _joined(points) if line is None else " ".join(placed(line, rib) for rib in range(ribs))
    # A line runs from the middle of a crest to the next, so a whole top flange takes two of them.
    buckled = [
        f'<polyline points="{placed(run, rib)}" fill="none" stroke="{colour}" stroke-width="3.6"/>'
        for found, colour, on in zip(losses, (RED, BLUE), (0, ribs - 1), strict=False)
        for run in found.runs
        if len(run) > 1
        for rib in [on + (colour == RED and run[0, 0] < shape.pitch * DEPTH.unit(system).size / 2)]
    ]
    first_middle = _LEFT + scale * shape.pitch / 2

    def text(length: float) -> str:
        return given(length, DEPTH, system, with_unit=True)

    parts = [
        f'<polygon points="{_LEFT},{_TOP} {sheet} {right:.1f},{_TOP}" fill="#e6e8eb"/>',
        _line(_LEFT, _TOP, right, _TOP),
        f'<polyline points="{sheet}" fill="none" stroke="#14181d" stroke-width="1.8"/>',
        *buckled,
        _across(points[1][0], points[4][0], crest - 2, crest - 11, text(shape.rib_top)),
        _across(points[4][0], points[5][0], crest - 2, crest - 11, text(shape.pitch - shape.rib_top)),
        _across(points[6][0], points[7][0], soffit + 2, soffit + 16, text(shape.rib_bottom)),
        _across(
            first_middle,
            first_middle + scale * shape.pitch,
            soffit + 20,
            soffit + 34,
            f"{text(shape.pitch)} pitch",
        ),
        _line(first_middle, soffit + 2, first_middle, soffit + 20),
        _down(_LEFT - 14, crest, soffit, text(shape.depth), points[2][0]),
        _down(_LEFT - 14, _TOP, crest, "Topping", _LEFT),
        _down(right + 14, _TOP, soffit, "Total depth", points[-3][0]),
    ]
    height = round(soffit + _UNDER)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}pt" height="{height}pt" '
        f'viewBox="0 0 {_WIDTH} {height}" role="img" aria-label="Profile of the deck" '
        f'font-family="Source Sans Pro" font-size="8.5">{"".join(parts)}</svg>'
    )


def _joined(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _bends_of(line: np.ndarray) -> np.ndarray:
    """Without the points along its straights."""
    line = centre_line.without_repeats(line)
    return (
        line[np.abs(np.pad(centre_line.turns(line), 1, constant_values=1)) > 1e-3] if len(line) > 2 else line
    )


def _line(x1: float, y1: float, x2: float, y2: float, width: float = 0.4) -> str:
    return f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="#39434e" stroke-width="{width}"/>'


def _tick(x: float, y: float) -> str:
    return _line(x - 2, y + 2, x + 2, y - 2, 0.9)


def _label(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _across(left: float, right: float, start: float, y: float, text: str) -> str:
    """A dimension at height `y`, with witness lines from `start`."""
    past = y + (3 if y > start else -3)
    ends = [_line(x, start, x, past) + _tick(x, y) for x in (left, right)]
    label = _label((left + right) / 2, y - 3, text, "middle")
    if y > start and right - left < _CHARACTER * len(text):  # the witness lines would cross it
        label = _label(right + 5, y + 3, text, "start")
    return "".join([*ends, _line(left, y, right, y), label])


def _down(x: float, top: float, bottom: float, text: str, foot: float) -> str:
    """A dimension beside the section. Its lower witness line starts at `foot`."""
    out = 1 if x > foot else -1
    witnesses = _line(x - 12 * out, top, x + 3 * out, top) + _line(
        foot + 2 * out, bottom, x + 3 * out, bottom
    )
    label = _label(x + 5 * out, (top + bottom) / 2 + 3, text, "start" if out > 0 else "end")
    return witnesses + _line(x, top, x, bottom) + _tick(x, top) + _tick(x, bottom) + label


CHAPTERS = (ChapterPlan(16, profiles, "profile"),)
