"""The sagged bay, drawn through its stored sags."""

import numpy as np

from compdeck_study.reports.chapters.bay.tables import BAY, with_cautions
from compdeck_study.reports.chapters.case_tables import CaseRow, panel_title, single_cases
from compdeck_study.reports.chapters.contents import ChapterPlan, Medium
from compdeck_study.reports.document import Block, Chapter, Drawing, Paragraph, Section
from compdeck_study.reports.document.captions import said_by, sentence
from compdeck_study.reports.document.sketch import BLUE, GREY, INK, PALE, RED, Point, Sketch
from compdeck_study.reports.source import Source

_MOST = {"paper": 8, "screen": 24}
_SAGS = ("bay_sag", "girder_sag", "edge_beam_sag", "deck_sag")
_DEEPEST = 30  # points
_ALONG = np.linspace(0, 1, 17)


def sagged_bays(source: Source, medium: Medium) -> Chapter | None:
    cases, left_out = single_cases(
        source, with_cautions(source, "bay_sag", "deck_sag"), _MOST[medium], every_method=False
    )
    cases = [case for case in cases if case["status"] == 0]
    if not cases:
        return None
    deepest = max(max(abs(case[name]) for name in _SAGS) + case["deck_sag"] for case in cases)
    text = (
        "The steel under the level pour, seen from above a corner. The dashed outline is level with the "
        "column tops. Sags are exaggerated, all to one scale; the curves through the stored values are "
        "indicative."
    )
    introduction: list[Block] = [Paragraph(text)]
    if left_out:
        introduction.append(Paragraph(f"The pictures show a selection. {left_out}"))
    sections = [Section(panel_title(case.panel), [_drawing(case, _DEEPEST / deepest)]) for case in cases]
    return Chapter("The sagged bay", introduction, sections)


def _drawing(case: CaseRow, scale: float) -> Drawing:
    spaces = int(case["beam_spaces"])
    sketch = Sketch(480, 135, "The sagged bay")
    longer = max(case["girder_span"], case["beam_span"])
    wide, deep = case["girder_span"] / longer, case["beam_span"] / longer
    # The beam nearest the middle has the bay's sag.
    places = np.linspace(0, 1, spaces + 1)
    wave = np.sin(np.pi * places)
    ends = case["girder_sag"] * wave
    to_middle = wave / wave[spaces // 2] if spaces > 1 else 0 * wave
    middles = case["edge_beam_sag"] + (case["bay_sag"] - case["edge_beam_sag"]) * to_middle

    def point(x: float, y: float, sag: float = 0) -> Point:
        return 12 + 215 * wide * x + 95 * deep * y, 92 - 72 * deep * y + scale * sag

    def on_deck(x: float, y: float) -> Point:
        beams = np.interp(x, places, ends + (middles - ends) * np.sin(np.pi * y))
        return point(x, y, beams + case["deck_sag"] * abs(np.sin(np.pi * spaces * x)))

    across = np.linspace(0, 1, (8 if spaces <= 12 else 2) * spaces + 1)
    for far, near in zip(_ALONG[:0:-1], _ALONG[-2::-1], strict=True):
        strip = [*(on_deck(x, far) for x in across), *(on_deck(x, near) for x in across[::-1])]
        sketch.line(strip, GREY, 0.25, fill=PALE)
    for x in places:
        sketch.line([on_deck(x, y) for y in _ALONG], BLUE, 1.3)
    for y in (0, 1):
        sketch.line([point(x, y, case["girder_sag"] * np.sin(np.pi * x)) for x in _ALONG], RED, 1.8)
    corners = [point(0, 0), point(1, 0), point(1, 1), point(0, 1)]
    sketch.line([*corners, corners[0]], INK, 0.5, dashed=True)
    for left, top in corners:
        sketch.line([(left, top - 4), (left, top + 14)], INK, 2.4)

    labels = (
        (RED, "Girder sag", "girder_sag"),
        (BLUE, "Beam sag", "beam_sag"),
        (INK, "Deck sag", "deck_sag"),
        (INK, "Middle beam, below level", "bay_sag"),
        (INK, "Extra concrete", "ponding_volume"),
        (INK, "Over the nominal", "ponding_share"),
    )
    for row, (colour, label, name) in enumerate(labels):
        sketch.text((338, 30 + 13 * row), label, colour=colour)
        sketch.text((476, 30 + 13 * row), case.text(name), "end", colour)
    cautions = case.key.cautions(int(case["cautions"]))
    conditions = case.panel.conditions(BAY)
    source, title = case.source, panel_title(case.panel)
    sets = [source.axis_title(axis) for axis in case.panel.place if source.is_set(axis)]
    stated = "; ".join(map("".join, sentence(conditions, [*sets, *said_by([title], conditions)])))
    notes = [entry.meaning for entry in case.key.entries if entry.sample in cautions]
    return Drawing(sketch.svg(), " ".join([f"{stated}.", *notes]), conditions)


CHAPTERS = (ChapterPlan(14, sagged_bays),)
