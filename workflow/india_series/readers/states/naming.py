"""Which of the states of 2011 a table's area is."""

from india_series.errors import InputError, suggestion
from india_series.geography.areas import INDIA, states
from india_series.geography.finding import state_code
from india_series.readers.account import note
from india_series.readers.files.text import quoted


def state_names() -> dict[str, str]:
    return {state.code: state.name for state in states("2011")}


def state_of(file: str, code: str, name: str) -> str | None:
    """The census's code, or `INDIA`. Any other area is noted as left out."""
    names, by_name = state_names(), state_code(name)
    by_code = code if code in names or code == INDIA else None
    if by_name and by_code and by_name != by_code:
        raise InputError(
            f"{file}: {name} has the code {code}, but its census code of 2011 is {by_name}. "
            "Correct the code, or leave the column of codes out"
        )
    # A name that is not known may be another area's, under a code of the user's own.
    if (found := by_name or (by_code if name == code else None)) in (*names, INDIA):
        return found
    reason = f"is none of the 35 states and territories of 2011. {suggestion(name, names.values())}"
    note(file, f"area {quoted(name)}", "left_out", reason.partition(" Choose")[0], warning=True)
    return None


def note_india(file: str) -> None:
    reason = "India's own figures go under inputs.census, inputs.srs and inputs.srs_life_tables"
    note(file, "area India", "unused", reason)
