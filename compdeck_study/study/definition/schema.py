"""A JSON Schema of study files, for completion and hints in editors. `check` has the last word."""

from typing import Any

from pydantic import BaseModel

from compdeck_study.kinds import all_kinds
from compdeck_study.kinds.declarations import Parameter
from compdeck_study.kinds.kind import Kind
from compdeck_study.kinds.slab.national_choices import NATIONAL_CHOICES
from compdeck_study.study.definition import national_choices
from compdeck_study.study.definition.forms import RANGE_KEYS
from compdeck_study.study.definition.optional_keys.schedule import Schedule
from compdeck_study.study.definition.outline import outline_of
from compdeck_study.study.definition.reliability_keys import ReliabilityKeys
from compdeck_study.study.definition.report_keys import ReportKeys
from compdeck_study.study.quantities.units import needs_unit, usual_units
from compdeck_study.study.quantities.values import declared, shown

_Schema = dict[str, Any]


def study_schema() -> _Schema:
    outlines = {name: outline_of(kind).model_json_schema() for name, kind in all_kinds().items()}
    blocks = {
        "report": _keys_of(ReportKeys),
        "schedule": _keys_of(Schedule),
        "reliability": _keys_of(ReliabilityKeys),
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "compdeck-study study file",
        "type": "object",
        "required": ["kind"],
        "properties": {"kind": {"enum": [*outlines]}},
        "$defs": {
            name: part for outline in outlines.values() for name, part in outline.pop("$defs", {}).items()
        },
        "allOf": [
            {
                "if": {"properties": {"kind": {"const": name}}},
                "then": outline
                | {
                    "properties": outline["properties"]
                    | blocks
                    | {"parameters": _parameters(all_kinds()[name])}
                },
            }
            for name, outline in outlines.items()
        ],
    }


def _keys_of(model: type[BaseModel]) -> _Schema:
    """Without their types, since the reader takes a number where it wants text, as in 'revision: 3'."""
    return _closed({key: {"description": field.description} for key, field in model.model_fields.items()})


def _parameters(kind: Kind) -> _Schema:
    parameters = kind.parameters_of(kind.methods)
    each = {name: _any_form(p) | _hint(p) for name, p in parameters.items()}
    national = (
        {national_choices.KEY: _national_choices(_closed(each))} if national_choices.are_offered(kind) else {}
    )
    return {
        "type": "object",
        "properties": each | national,
        "additionalProperties": {
            "description": "Named sets of parameters that vary together.",
            "type": "object",
            "additionalProperties": _closed(each),
        },
    }


def _national_choices(own_set: _Schema) -> _Schema:
    shipped = {"enum": [*NATIONAL_CHOICES]}
    return {
        "description": "Sets of national choices: shipped ones by name, or your own.",
        "anyOf": [
            *_one_or_a_list(shipped),
            {"type": "object", "additionalProperties": {"anyOf": [shipped, own_set]}},
        ],
    }


def _closed(properties: _Schema) -> _Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _value(parameter: Parameter) -> _Schema:
    if parameter.measure and needs_unit(parameter.measure):
        return {"type": "string"}
    if parameter.choices:
        return {"enum": [*parameter.choices]}
    return {"type": ["number", "string"]}


def _one_or_a_list(value: _Schema) -> list[_Schema]:
    return [value, {"type": "array", "items": value, "minItems": 1, "uniqueItems": True}]


def _any_form(parameter: Parameter) -> _Schema:
    forms = _one_or_a_list(_value(parameter))
    if parameter.measure:
        end = {"type": "string" if needs_unit(parameter.measure) else "number"}
        forms.append(_closed(dict.fromkeys(RANGE_KEYS, end)) | {"required": [*RANGE_KEYS]})
    return {"anyOf": forms}


def _hint(parameter: Parameter) -> _Schema:
    parts = [f"{parameter.label}.", parameter.description]
    if parameter.measure and needs_unit(parameter.measure):
        parts.append(f"With its unit, such as {usual_units(parameter.measure)}.")
    if parameter.default is not None:
        parts.append(f"Default: {shown(parameter, declared(parameter, parameter.default, 'us'), 'us')}.")
    elif parameter.fallback:
        parts.append(f"If left out: {parameter.fallback}.")
    return {"description": " ".join(filter(None, parts))}
