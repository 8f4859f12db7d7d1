"""Check, overlay and look up assumptions, which may vary by year and by sex."""

from bisect import bisect_left
from functools import cache
from typing import Any

from india_series.errors import InputError, suggestion
from india_series.home import HOME
from india_series.settings.yaml_files import read_yaml

Scenario = dict[str, Any]
OTHER = "other"  # in a map by year or sex: the value for those not named


@cache
def limits() -> dict[str, dict[str, Any]]:
    return read_yaml(HOME / "workflow/schemas/assumptions.yaml")


def overlay(base: Any, change: Any) -> Any:
    """`change` laid over `base`. A map changes only the years and sexes that it names."""
    if not isinstance(change, dict):
        return change
    under = base if isinstance(base, dict) else {OTHER: base}
    if OTHER in change:
        under = {}
    return under | {
        key: overlay(under.get(key, under.get(OTHER)), value) for key, value in change.items()
    }


def value_at(scenario: Scenario, key: str, year: int | None, sex: str | None) -> float | str:
    value = scenario[key]
    if isinstance(value, dict) and year is not None and limits()[key].get("interpolated"):
        points = sorted((int(at), number) for at, number in value.items() if at != OTHER)
        within = points and points[0][0] <= year <= points[-1][0]
        return _interpolate(points, year) if within or OTHER not in value else value[OTHER]
    for label in (str(year), sex):
        if isinstance(value, dict):
            value = value.get(label, value.get(OTHER))
    return value


def _interpolate(points: list[tuple[int, float]], year: int) -> float:
    after = bisect_left(points, year, key=lambda point: point[0])
    if after in (0, len(points)):
        return points[min(after, len(points) - 1)][1]
    (start, low), (end, high) = points[after - 1 : after + 1]
    return low + (high - low) * (year - start) / (end - start)


def checked(changes: dict[str, Any], place: str) -> Scenario:
    """The changes in their standard form, or an error that names the key and the cause."""
    for key in changes:
        if key not in limits():
            raise InputError(f"{place}.{key}: unknown assumption. {suggestion(key, limits())}")
    return {key: _by_year(value, limits()[key], f"{place}.{key}") for key, value in changes.items()}


def check_order(scenario: Scenario, place: str) -> None:
    """Refuse a merged scenario in which a span ends before it starts."""
    for span, least in (
        ("stillbirth_%s_year", 1),
        ("srs_trend_%s_year", 1),
        ("widowhood_%s_age", 0),
    ):
        first, last = span % "first", span % "last"
        if scenario[last] - scenario[first] < least:
            order = "come after" if least else "not come before"
            raise InputError(
                f"{place}: {last} ({scenario[last]}) must {order} {first} ({scenario[first]})"
            )


def check_year(year: object, limit: dict[str, Any], place: str) -> None:
    if "years" not in limit:
        raise InputError(f"{place}: takes one value, and cannot vary by year")
    first, last, step = limit["years"]
    if str(year) not in map(str, range(first, last + 1, step)):
        raise InputError(
            f"{place}: '{year}' is not one of its years ({first} to {last} in steps of {step})"
        )


def _by_year(value: Any, limit: dict[str, Any], place: str) -> Any:
    if not isinstance(value, dict):
        return _single(value, limit, place)
    if not value:
        raise InputError(f"{place}: is empty; give a value or leave the key out")
    for year in value:
        if year != OTHER or "years" not in limit:
            check_year(year, limit, place)
    # No line can be drawn to a word.
    of_years = limit | {"words": []} if limit.get("interpolated") else limit
    return {
        str(year): _by_sex(item, limit if year == OTHER else of_years, f"{place}.{year}")
        for year, item in value.items()
    }


def _by_sex(value: Any, limit: dict[str, Any], place: str) -> Any:
    if not (isinstance(value, dict) and limit.get("by_sex")):
        return _single(value, limit, place)
    for sex in value:
        if sex not in ("male", "female"):
            raise InputError(f"{place}.{sex}: unknown sex. {suggestion(sex, ('male', 'female'))}")
    return {sex: _single(item, limit, f"{place}.{sex}") for sex, item in value.items()}


def _single(value: Any, limit: dict[str, Any], place: str) -> float | str:
    words = limit.get("words", [])
    if value is False:  # YAML reads a bare off as false
        value = "off"
    if value in words:
        return value
    allowed = [", ".join(words)] if words else []
    if "range" in limit:
        (low, high), step = limit["range"], limit.get("step")
        if type(value) in (int, float) and low <= value <= high:
            if not step:
                return value
            if (value - low) % step == 0:
                return int(value)
        allowed.append(f"a number from {low} to {high}" + (f" in steps of {step}" if step else ""))
    hint = f" {suggestion(value, words)}" if words and isinstance(value, str) else ""
    raise InputError(f"{place}: must be {' or '.join(allowed)}, not {value!r}.{hint}")
