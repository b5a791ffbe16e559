"""How far apart a pair is: the cases covered, the ratio's distribution, and what drives it."""

import numpy as np

from compdeck_study.reports.chapters.comparison.pairs import Subject
from compdeck_study.reports.chapters.comparison.ratios import LEVEL_BAND, Cover, band_label
from compdeck_study.reports.chapters.comparison.tally import Tally, geometric_mean
from compdeck_study.reports.chapters.comparison.wording import cover_text, ratio_text, row, share_text, words
from compdeck_study.reports.document import Block, Column, Figure, KeyEntry, Paragraph, Table, charts

_MOST_ROWS_OF_AN_AXIS = 15


def coverage(subject: Subject, tally: Tally) -> list[Block]:
    def counted(text: str, cells: int) -> list[str]:
        return [text, f"{tally.count(cells):,}", share_text(tally.count(cells), tally.cases)]

    lines = [row(counted(cover_text(c, tally.pair), tally.cover[c])) for c in Cover if tally.cover[c]]
    if len(lines) > 1:
        lines.append(row(["All", f"{tally.cases:,}", "100.0"], starts_group=True))
    key = {}
    for name, reasons in zip(tally.pair.names, tally.reasons, strict=True):
        for index, (code, cells) in enumerate(reasons.most_common()):
            status = subject.statuses[code] if code else "not_computable"
            # A status is the first reason that holds, and this one alone would leave a result.
            reason = f"{status}, and another reason" if code and subject.usable[code] else status
            lines.append(row(counted(f"No result under {name}: {reason}", cells), starts_group=not index))
            key[status] = KeyEntry(status, subject.source.kind.all_reasons[status].explanation)
    return [Table([words("Coverage"), Column("Cases"), Column("Share", "%")], lines, key=list(key.values()))]


def histogram(tally: Tally) -> list[Block]:
    bands, total = tally.distribution.bands, tally.distribution.count
    if not total:
        return []
    ends = [*np.flatnonzero(bands), LEVEL_BAND]
    shown = range(min(ends), max(ends) + 1)
    chart = charts.Bars(
        f"Share of the cases with a ratio [%], {tally.pair.names[1]} over {tally.pair.names[0]}",
        [band_label(band) for band in shown],
        [float(100 * bands[band] / total) for band in shown],
        [f"{tally.count(bands[band]):,}" for band in shown],
    )
    return [Figure(chart, caption="The distribution of the ratio. Each bar is labelled with its cases.")]


def drivers(subject: Subject, tally: Tally) -> list[Block]:
    source, ranked = subject.source, tally.drivers()
    if not ranked or not tally.distribution.count:
        return []
    columns = [
        words("Parameter"),
        Column("Share of variance", "%", stub=True),
        words("Value"),
        Column("Typical ratio"),
        Column("No ratio", "cases"),
    ]
    counts = ["no_ratio"]
    if subject.governing:
        columns.append(Column("Limit state changes", "cases"))
        counts.append("changed")
    if subject.has_verdict:
        columns += [Column(head, "cases", "Passes only under") for head in tally.pair.heads]
        counts += ["only_baseline_passes", "only_other_passes"]
    lines = []
    for driver in ranked:
        sums, size = tally.by_label[driver.axis], len(driver.typical)
        if not driver.share > 1e-9 and all(np.ptp(sums[name]) == 0 for name in counts):
            lines.append(
                row([source.axis_title(driver.axis), "0", "no effect", *[""] * (len(counts) + 1)], True)
            )
            continue
        for number, part in enumerate(np.array_split(np.arange(size), min(size, _MOST_ROWS_OF_AN_AXIS))):
            texts = [
                *(("", "") if number else (source.axis_title(driver.axis), f"{100 * driver.share:.0f}")),
                " … ".join(source.axis_label(driver.axis, end) for end in dict.fromkeys(part[[0, -1]])),
                ratio_text(float(geometric_mean(sums["log_sum"][part].sum(), sums["logs"][part].sum()))),
                *(f"{tally.count(sums[name][part].sum()):,}" for name in counts),
            ]
            lines.append(row(texts, starts_group=not number))
    text = (
        "Each row takes in all the cases with its value. A parameter's share is the part of the variance of "
        "ln(ratio) that it explains alone. What parameters do only together is in none of the shares."
    )
    return [Table(columns, lines), Paragraph(text)]
