"""The conditions of a table or chart in an engineer's words, without those that its heading has said."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import partial

from compdeck_study.reports.document import Block, Chapter, Figure, Heading, Pairs, Section, Table
from compdeck_study.reports.document.reuse import changed

SHORES, DECK_SPANS = "Rows of shores", "Deck spans"
ROWS_KEPT_TOGETHER = 26

# What comes before a value, the value, and what follows it.
Phrase = tuple[str, str, str]

_SHORED = {"0": "unshored", "1": "1 row of shores"}
_KNOWN_BY_VALUE = ("Deck", "Design method", "Beam")
_OVER_SPAN = ", span over"


def phrase(label: str, value: str) -> Phrase:
    if label == "Shores" and value.isdigit():  # of a beam
        return "", {"0": "unshored", "1": "1 shore"}.get(value, f"{value} shores"), ""
    if label == SHORES:
        return "", _SHORED.get(value, f"{value} rows of shores"), ""
    if label == DECK_SPANS:
        return ("", f"{value}-span", " sheets") if value.isdigit() else ("sheets over ", value, " spans")
    if label == "Design method":
        return "", value, ""
    name = label[0].lower() + label[1:] if label[1:2].islower() and not label.startswith("Euro") else label
    if label.endswith(_OVER_SPAN):
        return f"{name.removesuffix(_OVER_SPAN)} ", f"L/{value}", ""
    return f"{name}{_colon(label, value)} ", value, ""


def in_heading(label: str, value: str) -> str:
    return (
        "".join(phrase(label, value))
        if label in (SHORES, "Shores", DECK_SPANS)
        else f"{label}{_colon(label, value)} {value}"
    )


def _colon(label: str, value: str) -> str:
    """Words after words need one between them."""
    return ":" * (" " in label and value[:1].islower())


def sentence(pairs: Pairs, headed: Collection[str] = ()) -> list[Phrase]:
    phrases = [phrase(label, value) for label, value in pairs if label not in headed]
    if phrases:
        before, value, after = phrases[0]
        phrases[0] = (capitalized(before), value if before else capitalized(value), after)
    return phrases


def capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


def said_once(remarks: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    """Each remark once, after the names of all that it is about."""
    names: dict[str, list[str]] = {}
    for name, text in remarks:
        names.setdefault(text, []).append(name)
    return [("; ".join(about), text) for text, about in names.items()]


def _as_heading(text: str) -> str:
    """Only a plain word gains a capital: a name such as `uk` or `aisi-1975` stays as it was typed."""
    return capitalized(text) if re.match("[a-z]{3,}( |$)", text) else text


def said_by(headings: Sequence[str], pairs: Pairs) -> list[str]:
    """The labels of the conditions that these headings state."""
    said = _parts_of(headings)
    return [
        label
        for label, value in pairs
        if in_heading(label, value).casefold() in said
        or (label in _KNOWN_BY_VALUE and value.casefold() in said)
    ]


def _parts_of(headings: Sequence[str]) -> set[str]:
    return {part.casefold() for heading in headings for part in heading.split(" · ")}


def under_headings(chapter: Chapter, sets: Collection[str], is_paged: bool) -> Chapter:
    """Tells each table and chart what its headings say. `sets` are the titles of the named sets."""
    names = {*sets, *_KNOWN_BY_VALUE}

    def told(block: Block, headings: Sequence[str]) -> Block:
        if not isinstance(block, Table | Figure):
            return block
        said, pairs = _parts_of(headings), block.conditions
        named = [label for label, value in pairs if label in names and value.casefold() in said]
        headed = [*named, *said_by(headings, pairs)]
        if not (is_paged and isinstance(block, Table)):
            return replace(block, headed=list(dict.fromkeys(headed)))
        # Overleaf a table has no heading. The running head names its deck, and it states a set's values.
        pairs = [
            pair for pair in pairs if not (pair[0] in named and (pair[0] in sets or pair[1] == chapter.title))
        ]
        is_whole = len(block.rows) <= ROWS_KEPT_TOGETHER
        return replace(
            block, conditions=pairs, headed=[label for label, _ in pairs if is_whole and label in headed]
        )

    def blocks_under(title: str, old: Sequence[Block]) -> list[Block]:
        blocks, part = [], ""
        for block in old:
            part = block.text if isinstance(block, Heading) else part
            if is_paged and isinstance(block, Heading):
                block = replace(block, text=_as_heading(block.text))
            blocks.append(told(block, [chapter.title, title, part]))
        return blocks

    def section(old: Section) -> Section:
        blocks = changed(old.blocks, partial(blocks_under, old.title), *how, old.title)
        return replace(old, title=_as_heading(old.title) if is_paged else old.title, blocks=blocks)

    how = "under headings", chapter.title, sets, is_paged
    return replace(chapter, sections=changed(chapter.sections, lambda old: [*map(section, old)], *how))
