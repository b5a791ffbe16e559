"""The forms under `parameters`: one value, a list, a range, and named sets."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain

from compdeck_study.kinds import shapes
from compdeck_study.kinds.declarations import Parameter, Value
from compdeck_study.kinds.first_release import names_of
from compdeck_study.kinds.kind import Kind
from compdeck_study.kinds.measures import System
from compdeck_study.study import limits
from compdeck_study.study.definition import national_choices
from compdeck_study.study.definition.document import Document, Node
from compdeck_study.study.hints import meant_by, parameter_hint, topic_hint
from compdeck_study.study.own_values import OwnValues, merged
from compdeck_study.study.problems import Findings, Invalid, Place, quoted
from compdeck_study.study.quantities.values import (
    only_meaning,
    read_exact,
    read_label,
    read_meanings,
    read_value,
    shown,
    stored,
)

RANGE_KEYS = ("from", "to", "step")
_RANGE_FORM = "Write a range as {from: a, to: b, step: c}."


@dataclass
class Given:
    """What the file says of one parameter. `places` has an entry for each value, None where a set omits it.

    A value is None there too, and where it could not be read.
    """

    place: Place
    axis: str | None = None
    values: list[Value | None] = field(default_factory=list)
    places: list[Place | None] = field(default_factory=list)


@dataclass
class Grid:
    """`misspelt` holds the parameters that unknown keys seem to mean: they aren't also called missing."""

    axes: dict[str, tuple[Value, ...]] = field(default_factory=dict)
    given: dict[str, Given] = field(default_factory=dict)
    set_places: dict[str, list[Place]] = field(default_factory=dict)
    misspelt: set[str] = field(default_factory=set)
    own_values: dict[str, OwnValues] = field(default_factory=dict)

    def sliced(self, picks: Mapping[str, Sequence[int]]) -> "Grid":
        """As far as `given` goes."""
        given = dict(self.given)
        for name, whole in self.given.items():
            if (picked := picks.get(whole.axis or "")) is not None:
                values, places = [whole.values[i] for i in picked], [whole.places[i] for i in picked]
                given[name] = Given(whole.place, whole.axis, values, places)
        return Grid(given=given)


def key_of(text: str) -> str:
    """`Slab depth` and `gage` are `slab_depth` and `gauge`."""
    key = "_".join(text.casefold().replace("-", " ").split())
    return "gauge" if key in ("gage", "ga") else key


class GridReader:
    def __init__(self, document: Document, kind: Kind, system: System, findings: Findings) -> None:
        self.document, self.kind, self.system, self.findings = document, kind, system, findings
        self.parameters = kind.parameters_of(kind.methods)
        self.grid = Grid()

    def read(self, entries: Mapping[str, Node]) -> Grid:
        for key, node in entries.items():
            place = self.document.place("parameters", key)
            with self.findings.catching(place):
                if key_of(key) == national_choices.KEY and national_choices.are_offered(self.kind):
                    self._national_choices(key, node, entries, place)
                elif key_of(key) in self.parameters and not self._is_earlier_group(key, node):
                    self._parameter(self.parameters[key_of(key)], key, node, place)
                elif isinstance(node.value, dict) and not node.value.keys() & RANGE_KEYS:
                    self._sets(key, node.value, place)
                else:
                    raise self._unknown(key)
        return self.grid

    def _national_choices(self, key: str, node: Node, entries: Mapping[str, Node], place: Place) -> None:
        others = [other for name, other in entries.items() if name != key and isinstance(other.value, dict)]
        members = [
            part.value for other in others if isinstance(other.value, dict) for part in other.value.values()
        ]
        names = {*entries, *(name for member in members if isinstance(member, dict) for name in member)}
        if sets := national_choices.as_named_sets(node, set(map(key_of, names))):
            self._sets(key, sets, place, may_be_empty=True)

    def _is_earlier_group(self, key: str, node: Node) -> bool:
        """Named sets keep a name that only a later release gave to a parameter, unless they vary it."""
        sets = [part.value for part in node.value.values()] if isinstance(node.value, dict) else []
        are_others = all(isinstance(found, dict) and key_of(key) not in map(key_of, found) for found in sets)
        return bool(sets) and are_others and key_of(key) not in names_of(self.kind.name, "parameters")

    def _unknown(self, key: str) -> Invalid:
        if key[:1].isdigit():
            return Invalid(
                "Unknown parameter.", "Within { }, a comma ends a value: write numbers without one."
            )
        fix, meant = parameter_hint(key, self.kind)
        if meant:
            self.grid.misspelt.add(meant)
        return Invalid("Unknown parameter.", fix)

    def _claim(self, name: str, place: Place, axis: str | None) -> Given:
        given = self.grid.given.setdefault(name, Given(place, axis))
        if given.place is not place:
            message = f"{name} is also set on line {given.place.line} ({given.place.key})."
            raise Invalid(message, "Set a parameter in one place only.")
        return given

    def _parameter(self, parameter: Parameter, key: str, node: Node, place: Place) -> None:
        is_single = isinstance(node.value, str) and not _is_family(parameter, node.value)
        given = self._claim(parameter.name, place, None if is_single else parameter.name)
        given.values, given.places = [None], [place]  # stands if the form can't be read
        self._fill(given, parameter, node, "parameters", key)
        if given.axis:
            self.grid.axes[given.axis] = tuple(value for value in given.values if value is not None)

    def _fill(self, given: Given, parameter: Parameter, node: Node, *path: str) -> None:
        if isinstance(node.value, dict):
            given.values = [*self._range(parameter, path, node.value)] or [None]
            given.places = [given.place] * len(given.values)
        elif isinstance(node.value, list):
            if not node.value:
                raise Invalid("The list is empty.", "Give at least one value.")
            _check_length(len(node.value))
            places = [self.document.place(*path, index) for index in range(len(node.value))]
            given.values = [self._value(parameter, *pair) for pair in zip(node.value, places, strict=True)]
            given.places = [*places]
            self._check_repeats(parameter, given)
        else:
            given.values = [self._value(parameter, node, given.place)]
        self._expand_families(parameter, given)

    def _value(self, parameter: Parameter, node: Node, place: Place) -> Value | None:
        with self.findings.catching(place):
            return read_value(parameter, _text(node), self.system)
        return None

    def _expand_families(self, parameter: Parameter, given: Given) -> None:
        """`W16x*` stands for all the W16 shapes. One that is also named alone is listed once."""
        if not any(_is_family(parameter, value) for value in given.values):
            return
        entries: dict[str, tuple[Value | None, Place | None]] = {}
        for value, place in zip(given.values, given.places, strict=True):
            members: list[Value | None] = [*shapes.family(str(value))] if _is_family(parameter, value) else []
            for name in members or [value]:
                entries.setdefault(shapes.shape_key(name), (name, place))
        given.values, given.places = map(list, zip(*entries.values(), strict=True))

    def _check_repeats(self, parameter: Parameter, given: Given) -> None:
        seen: set[str] = set()
        for value, place in zip(given.values, given.places, strict=True):
            if value is not None and place and repr(value) in seen:
                message = f"{shown(parameter, value, self.system)} is in the list twice."
                self.findings.error(place, message, "Remove one of them.")
            seen.add(repr(value))

    def _range(self, parameter: Parameter, path: Sequence[str], parts: dict[str, Node]) -> list[Value]:
        if parts and all(isinstance(part.value, dict) for part in parts.values()):
            self.grid.misspelt |= {
                key_of(k) for p in parts.values() if isinstance(p.value, dict) for k in p.value
            }
            fix = f"Give the sets a name of their own, such as '{parameter.name}_option'."
            raise Invalid(f"Named sets can't take the name of the parameter {parameter.name}.", fix)
        if parameter.measure is None:
            raise Invalid(
                "This parameter takes names, so it can't be a range.", "Write a list, as in [a, b]."
            )
        for part in parts.keys() - RANGE_KEYS:
            hint = " Write numbers without commas." if part[:1].isdigit() else ""
            raise Invalid(f"{quoted(part)} is not a key of a range.", _RANGE_FORM + hint)
        if missing := [part for part in RANGE_KEYS if part not in parts]:
            raise Invalid(f"The range lacks {' and '.join(map(quoted, missing))}.", _RANGE_FORM)
        exact = []
        for part in RANGE_KEYS:
            with self.findings.catching(self.document.place(*path, part)):
                text = _text(parts[part])
                if part == "step":
                    exact.append(only_meaning(read_meanings(parameter.measure, text, self.system), text))
                else:
                    exact.append(read_exact(parameter, text, self.system))
        return self._steps(parameter, *exact) if len(exact) == len(RANGE_KEYS) else []

    def _steps(self, parameter: Parameter, start: Fraction, end: Fraction, step: Fraction) -> list[Value]:
        if step == 0:
            raise Invalid("The step is zero.", "Give a step greater than zero.")
        count = (end - start) / step
        if count < 0:
            raise Invalid(
                "The step leads away from 'to'.", "Swap 'from' and 'to', or change the step's sign."
            )
        _check_length(int(count) + 1)
        if count.denominator != 1:
            last = start + int(count) * step
            ends = [shown(parameter, float(e), self.system) for e in (last, last + step) if abs(e) < 1e18]
            raise Invalid("The steps don't land on 'to'.", f"End at {' or '.join(ends)}, or change the step.")
        values = [stored(parameter, start + index * step, self.system) for index in range(int(count) + 1)]
        if len(set(values)) < len(values):
            raise Invalid("The step is too small to tell the values apart.", "Use a larger step.")
        return values

    def _sets(self, key: str, sets: dict[str, Node], place: Place, may_be_empty: bool = False) -> None:
        members = [node.value for node in sets.values() if isinstance(node.value, dict)]
        if not any(members) and not may_be_empty:
            if meant_by(key, self.parameters) or topic_hint(key, self.kind):
                raise self._unknown(key)
            self.grid.misspelt |= set(map(key_of, sets))
            fix = f"Write named sets as '{key}: {{first: {{parameter: value}}, second: {{...}}}}'."
            raise Invalid("This is neither a parameter nor named sets of parameters.", fix)
        _check_length(len(sets))
        with self.findings.catching(place):
            self._check_dimension_name(key)
        places = self.grid.set_places[key] = [self.document.place("parameters", key, label) for label in sets]
        labels: dict[str, None] = {}
        listed = {
            key_of(name) for member in members for name, n in member.items() if not isinstance(n.value, str)
        }
        listed &= self.parameters.keys()
        for index, (label, node) in enumerate(sets.items()):
            with self.findings.catching(places[index]):
                if not isinstance(node.value, dict):
                    raise Invalid("A named set holds parameters.", "Write it as {parameter: value, ...}.")
                for name, member in node.value.items():
                    if key_of(name) not in listed:
                        at = self.document.place("parameters", key, label, name)
                        self._member(name, member, at, key, index)
                if read_label(label) in labels:
                    raise Invalid("Two sets have this name.", "Rename one of them.")
                labels[read_label(label)] = None
        self.grid.axes[key] = (*labels,)
        for name in dict.fromkeys(key_of(name) for member in members for name in member):
            if name in listed:
                self._own_values(self.parameters[name], key, sets)

    def _own_values(self, parameter: Parameter, key: str, sets: dict[str, Node]) -> None:
        """A parameter that some set gives as a list or a range. Its axis has the values of them all."""
        errors, name = len(self.findings.errors), parameter.name
        if len(sets) > limits.SETS_WITH_LISTS:
            fix = "Use fewer sets, or one value in each."
            raise Invalid(f"Over {limits.SETS_WITH_LISTS:,} sets can't have lists of their own.", fix)
        own = [self._listed_in(parameter, key, label, node) for label, node in sets.items()]
        given = self._claim(name, own[0].place, name)
        places = {value: at for part in own for value, at in zip(part.values, part.places, strict=True)}
        lists = [[value for value in part.values if value is not None] for part in own]
        _check_length(len(places))
        values = sorted({*chain(*lists)}, key=float) if parameter.measure else merged(lists)
        given.values, given.places = [*values] or [None], [places[v] for v in values] or [given.place]
        self.grid.axes[name] = (*values,)
        is_sound = len(self.findings.errors) == errors and len(self.grid.axes[key]) == len(sets)
        if is_sound and any(len(listed) < len(values) for listed in lists):
            by_label = zip(map(str, self.grid.axes[key]), map(tuple, lists), strict=True)
            self.grid.own_values[name] = OwnValues(key, dict(by_label))

    def _listed_in(self, parameter: Parameter, key: str, label: str, node: Node) -> Given:
        members = node.value if isinstance(node.value, dict) else {}
        names = [name for name in members if key_of(name) == parameter.name]
        place = self.document.place("parameters", key, label, *names[:1])
        given = Given(place, values=[None], places=[place])
        with self.findings.catching(place):
            if len(names) != 1:
                message = "gives it twice" if names else "leaves it out"
                raise Invalid(
                    f"A set lists several values of {parameter.name}, and this one {message}.",
                    f"Give {parameter.name} once in every set.",
                )
            self._fill(given, parameter, members[names[0]], "parameters", key, label, names[0])
        return given

    def _member(self, key: str, node: Node, place: Place, axis: str, index: int) -> None:
        with self.findings.catching(place):
            if (name := key_of(key)) not in self.parameters:
                raise self._unknown(key)
            given = self.grid.given.get(name)
            if given is None or given.axis != axis or given.places[index]:
                given = self._claim(name, place, axis)
                count = len(self.grid.set_places[axis])
                given.values, given.places = [None] * count, [None] * count
            given.places[index] = place
            given.values[index] = self._value(self.parameters[name], node, place)

    def _check_dimension_name(self, name: str) -> None:
        if not name.replace(" ", "_").replace("-", "_").isidentifier() or name[0] == "_" or len(name) > 60:
            fix = "Start with a letter, and use up to 60 letters, digits, spaces, - and _."
            raise Invalid("This can't be the name of a dimension.", fix)
        # Each dimension is a folder of the results, and some disks ignore case.
        taken = names_of(self.kind.name, "variables", "columns") | {"status", "cautions", self.kind.verdict}
        fix = f"Give the sets another name, such as '{name}_option'."
        if key_of(name) in taken | set(map(key_of, self.grid.axes)):
            raise Invalid(f"{quoted(name)} is already the name of a result, a column or a dimension.", fix)
        steps = [
            step for method in self.kind.methods for step in self.kind.calculation(method).steps.values()
        ]
        if any(step.stored and step.name == key_of(name) for step in steps):
            message = f"{quoted(name)} is also the name of a result, which therefore is not stored."
            self.findings.warn(self.document.place("parameters", name), message, fix)


def _is_family(parameter: Parameter, value: object) -> bool:
    return parameter.named_in == shapes.SHAPES.key and str(value).endswith("*")


def _text(node: Node) -> str:
    if not isinstance(node.value, str):
        raise Invalid("Only one value can stand here.", "Give a single value; lists and ranges don't nest.")
    if node.is_empty:
        raise Invalid("No value is given.", "Give a value, or remove the key.")
    return node.value


def _check_length(count: int) -> None:
    if count > limits.AXIS_LENGTH:
        message = f"This has more values than the limit of {limits.AXIS_LENGTH:,}."
        raise Invalid(message, "Use a larger step or fewer values, and check the step's unit.")
