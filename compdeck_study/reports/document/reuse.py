"""Parts of a document that are made only if they are read: the last edition may hold all that is needed.

To any other code such a part is a plain sequence. What that builds from it has no key, and is never reused.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, TypeVar

from compdeck_study.freshness.fingerprints import digest
from compdeck_study.results.report_cache import ReportCache

_Item = TypeVar("_Item")
_Other = TypeVar("_Other")
_Json = TypeVar("_Json")


class Reusable(Sequence[_Item]):
    """`key` is a hash of all that the items are made from."""

    least_pages: float | None = None  # where that is known without making them

    def __init__(self, cache: ReportCache, key: str, make: Callable[[], Sequence[_Item]]) -> None:
        self.cache, self.key, self._make = cache, key, make

    @cached_property
    def _items(self) -> Sequence[_Item]:
        return self._make()

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]

    def __iter__(self) -> Iterator[_Item]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(self._items)


def changed(
    items: Sequence[_Item], change: Callable[[Sequence[_Item]], Sequence[_Other]], *how: object
) -> Sequence[_Other]:
    """`how` must name the change, and all that it depends on besides the items."""
    return gathered([items], lambda: change(items), *how)


def remembered(items: Sequence[Any], find: Callable[[], _Json], *what: object) -> _Json:
    """Something that follows from the items and `what` alone."""
    if isinstance(items, Reusable):
        return items.cache.value(digest(items.key, repr(what)), find)
    return find()


def gathered(
    parts: Sequence[Sequence[Any]], make: Callable[[], Sequence[_Item]], *how: object
) -> Sequence[_Item]:
    """The same for something made of several parts. A plain one is known by its content."""
    for part in parts:
        if isinstance(part, Reusable):
            known = [each.key if isinstance(each, Reusable) else repr(each) for each in parts]
            return Reusable(part.cache, digest(known, repr(how)), make)
    return make()
