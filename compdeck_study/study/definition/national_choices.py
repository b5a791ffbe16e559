"""`national_choices`: named sets, of which any may be one that we ship, given by its name alone."""

from collections.abc import Iterator, Mapping

from compdeck_study.kinds.kind import Kind
from compdeck_study.kinds.slab.national_choices import NATIONAL_CHOICES
from compdeck_study.study.definition.document import Node
from compdeck_study.study.problems import Invalid, listed, quoted

KEY = "national_choices"
_METHODS = "en-1994-1-1 and form-deck-en-1992"


def are_offered(kind: Kind) -> bool:
    return kind.name == "slab"


def as_named_sets(node: Node, set_elsewhere: set[str]) -> dict[str, Node]:
    """A value that the study gives elsewhere takes the place of a shipped one."""
    sets = {}
    for label, entry in _entries(node):
        if isinstance(entry.value, str):
            values = _shipped(entry.value).items()
            entry = Node(
                {name: Node(text, entry.line) for name, text in values if name not in set_elsewhere},
                entry.line,
            )
        sets[label] = entry
    return sets


def _entries(node: Node) -> Iterator[tuple[str, Node]]:
    if isinstance(node.value, dict):
        yield from node.value.items()
        return
    for entry in node.value if isinstance(node.value, list) else [node]:
        if not isinstance(entry.value, str):
            raise Invalid(
                "A list holds only names.", "To mix in your own, write {UK: uk, Ours: {parameter: value}}."
            )
        yield entry.value, entry


def _shipped(name: str) -> Mapping[str, str]:
    if (found := NATIONAL_CHOICES.get(name.strip().casefold())) is None:
        fix = (
            f"For {_METHODS}, use one of {listed(NATIONAL_CHOICES)}, or write {{Ours: {{parameter: value}}}}."
        )
        raise Invalid(f"{quoted(name)} is not a set of national choices that we ship.", fix)
    return found
