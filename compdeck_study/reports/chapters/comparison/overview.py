"""The first page of a comparison: what is compared, and the findings in a table and in words."""

from collections.abc import Iterator

import numpy as np

from compdeck_study.kinds.declarations import Step
from compdeck_study.reports.chapters.comparison.pairs import FAILS, NO_VERDICT, PASSES, Pair, Subject
from compdeck_study.reports.chapters.comparison.ratios import LEVEL_BAND, Cover
from compdeck_study.reports.chapters.comparison.tally import Tally
from compdeck_study.reports.chapters.comparison.wording import cases_text, ratio_text, rows, share_text, words
from compdeck_study.reports.document import Block, Bullets, Column, Paragraph, Section, Table
from compdeck_study.reports.source import Source

PERCENTILES = {"Lowest": 0, "5 %": 5, "Median": 50, "95 %": 95, "Highest": 100}
_LEAST_SHARE_WORTH_NAMING = 0.05


def introduction(subject: Subject) -> list[Block]:
    record = subject.source.record(subject.headline)
    above_one = {"down": "the less conservative", "up": "the more conservative"}.get(
        record.rounding if isinstance(record, Step) else ""
    )
    text = (
        f"The result compared is the {record.label.lower()}. A ratio is one method's result over the "
        "baseline's for the same inputs, before rounding."
        + (f" Above 1, that method is {above_one}." if above_one else "")
        + " A typical ratio is the geometric mean of those above zero. Every case counts once, so shares "
        "describe this study's grid and not the floors that are built."
    )
    return [Paragraph(text)]


def summary(subject: Subject, tallies: list[Tally]) -> Section:
    columns = [
        words("Compared"),
        words("Baseline"),
        Column("With a ratio", group="Cases"),
        Column("Without", group="Cases"),
        *(Column(head, group="Ratio") for head in PERCENTILES),
    ]
    if subject.has_verdict:
        columns += [Column(head, group="Passes only under") for head in ("Compared", "Baseline")]
    lines = []
    for tally in tallies:
        with_ratio = tally.count(tally.cover[Cover.RATIO])
        alone = (tally.verdicts[FAILS, PASSES], tally.verdicts[PASSES, FAILS]) if subject.has_verdict else ()
        lines.append(
            [
                *tally.pair.names[::-1],
                f"{with_ratio:,}",
                f"{tally.cases - with_ratio:,}",
                *(ratio_text(tally.distribution.percentile(per_cent)) for per_cent in PERCENTILES.values()),
                *(f"{tally.count(cells):,}" for cells in alone),
            ]
        )
    return Section("Summary", [Table(columns, rows(lines))])


def findings(subject: Subject, tally: Tally) -> list[Block]:
    return [Bullets(list(_findings(subject, tally))), *_differences(subject.source, tally.pair)]


def _findings(subject: Subject, tally: Tally) -> Iterator[str]:
    source, (baseline, other) = subject.source, tally.pair.names
    bands, total = tally.distribution.bands, tally.distribution.count
    if total:
        parts = np.split(bands, [LEVEL_BAND, LEVEL_BAND + 1])
        shares = [share_text(part.sum(), total) for part in parts]
        median = ratio_text(tally.distribution.percentile(50))
        yield (
            f"Of {cases_text(tally.count(total))} with a ratio, {other} is lower in {shares[0]} %, within "
            f"1 % of {baseline} in {shares[1]} %, and higher in {shares[2]} %. The median ratio is {median}."
        )
    else:
        yield "No case has a ratio."
    if drivers := [d for d in tally.drivers() if d.share >= _LEAST_SHARE_WORTH_NAMING][:3]:
        named = ", ".join(f"{source.axis_title(d.axis).lower()} ({100 * d.share:.0f} %)" for d in drivers)
        yield f"By share of its variance, the ratio depends most on {named}."
    if subject.governing and tally.transitions[subject.governing[0]].cases.any():
        name = subject.governing[0]
        transitions = tally.transitions[name]
        what = (
            f"the {source.record(subject.headline).label.lower()}"
            if name == subject.explained_by
            else "the design"
        )
        text = (
            f"The limit state that governs {what} changes in {cases_text(tally.count(transitions.changed))}"
        )
        for before, after, _, _ in [line for line in transitions.rows() if line[0] != line[1]][:1]:
            labels = [subject.limit_state(name, code)[0].lower() for code in (before, after)]
            text += f", most often from {labels[0]} to {labels[1]}"
        yield f"{text}."
    if subject.has_verdict:
        yield (
            f"{other} passes {cases_text(tally.count(tally.verdicts[FAILS, PASSES]))} that {baseline} fails, "
            f"and fails {cases_text(tally.count(tally.verdicts[PASSES, FAILS]))} that it passes."
        )
        unanswered = tally.verdicts[PASSES, NO_VERDICT], tally.verdicts[NO_VERDICT, PASSES]
        for (passing, silent), cells in zip(((baseline, other), (other, baseline)), unanswered, strict=True):
            if cells:
                yield f"{passing} passes {cases_text(tally.count(cells))} on which {silent} has no verdict."
    if one_only := tally.cover[Cover.BASELINE_ONLY] + tally.cover[Cover.OTHER_ONLY]:
        yield f"Only one of the two has a result in {cases_text(tally.count(one_only))}."
    for name, cells in zip(tally.pair.names, tally.cautions, strict=True):
        if cells:
            yield (
                f"Under {name}, a caution applies to {cases_text(tally.count(cells))} of those compared. "
                "The basis of design lists the cautions."
            )


def _differences(source: Source, pair: Pair) -> list[Table]:
    """Methods bring their own defaults, and a set may change more than the method."""
    lines = []
    for name, parameter in source.parameters.items():
        if source.axis_of(name) == pair.axis:
            values = [source.study.settings[name].values[index] for index in pair.indices]
            is_in_headings = name == pair.axis == "method" and not source.is_set(name)
            if values[0] != values[1] and not is_in_headings:
                texts = [parameter.fallback if v is None else source.text(name, v) for v in values]
                lines.append([parameter.label, *texts])
    heads = [words("Inputs that differ"), *map(words, pair.names)]
    return [Table(heads, rows(lines))] if any(tuple(line[1:]) != pair.names for line in lines) else []
