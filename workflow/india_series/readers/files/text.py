"""Bytes to text, and cells to plain words."""

import codecs
import re
import unicodedata
from datetime import date

from charset_normalizer import from_bytes

from india_series.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS_PAGES = [f"cp{page}" for page in (1250, 1251, 1253, 1255, 1256, 874, 932, 936, 949, 950)]
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u00ad"))
_DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-")


def decode(file: str, content: bytes, encoding: str | None = None) -> str:
    try:
        text = content.decode(encoding or _encoding(content))
    except LookupError:
        raise InputError(f"{file}: '{encoding}' is not a known encoding") from None
    except UnicodeError:
        text = "\0"
    if "\0" in text or text.startswith("%PDF"):
        raise InputError(
            f"{file}: is cut off, or is neither a workbook nor text in a known encoding. "
            "Save it as UTF-8 CSV"
        )
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if re.match(r"\s*<(!doctype|html|\?xml|table)", text[:200], re.IGNORECASE):
        raise InputError(
            f"{file}: is a web page, not a table. Download it again, or save it as CSV"
        )
    return text


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:2000]
    if start.count(0) > len(start) / 5:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError as error:
        return "utf-8" if error.reason == "unexpected end of data" else _code_page(content)
    return "utf-8"


def _code_page(content: bytes) -> str:
    """Western text has its accents one or two at a time; other scripts come in long runs."""
    if run := re.search(rb"[\x80-\xff]{4}", content):
        sample = content[content.rfind(b"\n", 0, run.start()) + 1 :][:50_000].rpartition(b"\n")[0]
        if best := from_bytes(sample, cp_isolation=_WINDOWS_PAGES).best():
            return best.encoding
    return "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", content) else "cp1252"


def cell_text(cell: object) -> str:
    """A cell as a person sees it, without stray spaces."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, date):
        return cell.isoformat()[:10]
    text = str(cell)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    text = " ".join(text.split())
    # Spreadsheets keep text from becoming a number or date as '5-9 or ="5-9".
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def folded(cell: object) -> str:
    """Lower case, with one kind of dash and of digit."""
    text = cell_text(cell).casefold()
    if text.isascii():
        return text
    text = unicodedata.normalize("NFKC", text).translate(_DASHES)
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def words(cell: object) -> str:
    """Folded, with punctuation as single spaces: `Never_Married (%)` gives `never married %`."""
    text = folded(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", cell_text(cell)))
    return " ".join(re.sub(r"[!-$&-*,-/:;=?@\[-`{-~†‡’]", " ", text).replace("%", " % ").split())


def quoted(cell: object) -> str:
    text = cell_text(cell)
    return f"'{text[:57]}...'" if len(text) > 60 else f"'{text}'"
