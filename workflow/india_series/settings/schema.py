"""Check the config's shape against its JSON schema, and say what is wrong in plain words."""

from functools import cache
from typing import Any

from jsonschema import Draft202012Validator, ValidationError

from india_series.errors import InputError, suggestion
from india_series.home import HOME
from india_series.settings.yaml_files import read_yaml

_KINDS = {
    "object": "keys and values",
    "array": "a list",
    "string": "text",
    "integer": "a whole number",
    "number": "a number",
    "boolean": "true or false",
    "null": "null",
}


@cache
def _validator() -> Draft202012Validator:
    return Draft202012Validator(read_yaml(HOME / "workflow/schemas/config.schema.yaml"))


def check_shape(config: dict[str, Any]) -> None:
    # An unknown key comes first, since a misspelling also leaves the right key missing.
    errors = _validator().iter_errors(config)
    if error := min(errors, key=lambda e: e.validator != "additionalProperties", default=None):
        raise InputError(_describe(error))


def _describe(error: ValidationError) -> str:
    place = ".".join(map(str, error.absolute_path))
    found: Any = error.instance
    rule: Any = error.validator_value
    schema: Any = error.schema
    match error.validator:
        case "additionalProperties":
            key = next(key for key in found if key not in schema["properties"])
            hint = suggestion(key, schema["properties"])
            return f"{place}{'.' if place else ''}{key}: unknown key. {hint}"
        case "type":
            kinds = [rule] if isinstance(rule, str) else rule
            return f"{place}: must be {' or '.join(_KINDS[kind] for kind in kinds)}, not {found!r}"
        case "enum":
            return f"{place}: {found!r} is not known. {suggestion(found, rule)}"
        case "minimum":
            return f"{place}: must be at least {rule:,}, not {found:,}"
        case "maximum":
            return f"{place}: must be at most {rule:,}, not {found:,}"
        case "exclusiveMinimum":
            return f"{place}: must be more than {rule:,}, not {found:,}"
    return f"{place}: {error.message}"
