"""Choosing the part of a grid that there is room for, and saying what it is."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from compdeck_study.reports.document.printing import listed
from compdeck_study.reports.source import Source

Picks = dict[str, list[int]]

HOW_TO_SLICE = (
    "To print other cases, choose them with 'only' in the study's report block. "
    "Every case is in results.zarr."
)


def thin(
    source: Source,
    axes: Sequence[str],
    fits: Callable[[Mapping[str, int]], bool],
    first: Sequence[tuple[str, int]] = (),
    last: Sequence[Sequence[str]] = (),
) -> Picks:
    """Indices along each axis, evenly spread with the ends kept.

    Until the sizes fit, each axis in `first` is cut to the size beside it. Then the longest axes shrink,
    leaving each group in `last` until all before it are down to one label.
    """
    sizes = {axis: len(source.study.axes[axis]) for axis in axes}
    for axis, size in first:
        if axis in sizes and not fits(sizes):
            sizes[axis] = min(sizes[axis], size)
    spared = {axis for group in last for axis in group}
    for group in ([axis for axis in axes if axis not in spared], *last):
        while not fits(sizes) and (longer := [axis for axis in group if sizes.get(axis, 1) > 1]):
            longest = max(longer, key=sizes.__getitem__)
            sizes[longest] -= max(1, sizes[longest] // 10)
    return {
        axis: np.linspace(0, len(source.study.axes[axis]) - 1, size).round().astype(int).tolist()
        for axis, size in sizes.items()
    }


def left_out(source: Source, picks: Picks) -> str:
    """Empty if nothing is."""
    parts = [
        f"{_chosen(source, axis, picked)} ({len(picked):,} of {total:,} values)"
        for axis, picked in picks.items()
        if len(picked) < (total := len(source.study.axes[axis]))
    ]
    return f"Given only for {'; '.join(parts)}." if parts else ""


def _chosen(source: Source, axis: str, picked: Sequence[int]) -> str:
    labels = listed([source.axis_label(axis, index) for index in picked], 8)
    if axis == "shores" and labels == "0":
        return "no shores"
    if axis == "deck_spans" and len(picked) == 1:
        return f"{labels}-span sheets"
    return f"{source.axis_title(axis).lower()} = {labels}"
