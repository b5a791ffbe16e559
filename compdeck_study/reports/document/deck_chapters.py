"""On paper, what is said of one deck stands together in a chapter, as in a manufacturer's booklet."""

from collections.abc import Sequence
from dataclasses import replace

from compdeck_study.reports.document import Block, Chapter, Heading, Note, Section
from compdeck_study.reports.document.reuse import gathered


def by_deck(topics: Sequence[Chapter]) -> tuple[list[Chapter], list[str]]:
    """The chapters, and what is left out of each topic that has no chapter of its own any more."""
    decks: dict[str, list[Chapter]] = {}
    before: list[Chapter] = []
    after: list[Chapter] = []
    left_out = []
    for topic in topics:
        own: dict[str, list[Section]] = {}
        for section in topic.sections:
            own.setdefault(section.deck, []).append(section)
        others = own.pop("", [])
        for deck, sections in own.items():
            decks.setdefault(deck, []).append(replace(topic, sections=sections))
        if others or not own:
            (after if decks else before).append(replace(topic, sections=others))
        elif topic.left_out:
            left_out.append(f"{topic.title}: {topic.left_out}")
    chapters = [Chapter(deck, [], _sections(own), of_deck=True) for deck, own in decks.items()]
    return [*before, *chapters, *after], left_out


def _sections(topics: Sequence[Chapter]) -> Sequence[Section]:
    parts = [section.blocks for topic in topics for section in topic.sections]
    outline = [replace(t, sections=[replace(section, blocks=()) for section in t.sections]) for t in topics]
    return gathered(parts, lambda: [*map(_section, topics)], "by deck", outline)


def _section(topic: Chapter) -> Section:
    sections = topic.sections
    blocks: list[Block] = [*topic.introduction, *([Note(topic.left_out)] if topic.left_out else [])]
    for section in sections:
        title = " · ".join(part for part in section.title.split(" · ") if part != section.deck)
        blocks += [*([Heading(title)] if title and len(sections) > 1 else []), *section.blocks]
    return Section(topic.title, blocks)
