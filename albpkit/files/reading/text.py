"""From bytes to text, whichever way it was saved."""

import codecs
import re

from albpkit.files.reading.headings import heading
from albpkit.files.reading.questions import Question, how_to_give, warn
from albpkit.model.errors import InputError

CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "gb18030": "Chinese",
    "cp950": "traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}
SAMPLE = 200_000  # characters; more would not change a guess
ENOUGH_TO_GUESS = 14  # different bytes outside ASCII; fewer fit several code pages equally well
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Turkish, Polish, Czech and Hungarian turn into when they are read as Western.
_MISPLACED = re.compile(r"[ýþðÝÞÐ]|[A-Za-z][³¹¿£¯][a-z]|ì\w|õ(?!e)")
_NAME_IT = f"name its encoding {how_to_give('encoding', 'NAME')}"


def decode(source: str, data: bytes, encoding: str | None = None) -> str:
    """With one kind of line ending, and no byte-order or DOS end-of-file mark."""
    encoding = unicode_encoding(data) or encoding or _guess(source, data)
    try:
        text = data.decode(encoding)
    except (LookupError, TypeError):
        raise InputError(f"{encoding!r} is not an encoding. Try utf-8 or cp1252.") from None
    except UnicodeError:
        advice = f"Save it as UTF-8, or {_NAME_IT}."
        raise InputError(f"{source}: cut off, or not {encoding} text. {advice}") from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError(f"{source}: not a text file. Save the table as .csv or .xlsx.")
    return re.sub(r"\r\r?\n|\r", "\n", text)


def unicode_encoding(data: bytes) -> str | None:
    """The one that a byte-order mark names, or that the zero bytes of UTF-16 give away."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:2000].rstrip(b"\0")
    if head.count(0) > len(head) / 12:  # even a Chinese table has that many digits and commas
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return None


def _guess(source: str, data: bytes) -> str:
    """Most byte strings are valid in several code pages, so judge by what the words look like."""
    if _sample(data, "utf-8") is not None:
        return "utf-8"
    readings = {page: text for page in CODE_PAGES if (text := _sample(data, page))}
    western = "cp1252" in readings and _looks_western(readings["cp1252"])
    if western and not _MISPLACED.search(readings["cp1252"]):
        return "cp1252"
    headed = [page for page, text in readings.items() if _has_foreign_heading(text)]
    if len(headed) == 1 and not western:
        return headed[0]
    page = _likeliest(data, readings) or ("cp1252" if western else None)
    if page is None:
        message = f"{source}: not UTF-8, and its code page is unclear. Save it as UTF-8, or "
        fitting = ", ".join(f"{each} ({CODE_PAGES[each]})" for each in readings) or "none we know"
        raise Question(f"{message}{_NAME_IT}. These fit: {fitting}.", "encoding", "", readings)
    warn(source, f"read as {CODE_PAGES[page]} ({page}). If the names look wrong, {_NAME_IT}.")
    return page


def _likeliest(data: bytes, readings: dict[str, str]) -> str | None:
    from charset_normalizer import from_bytes

    # Korean, Cyrillic capitals and narrow kana all decode as everyday Chinese characters.
    rival = (
        _mostly("[가-힣]", readings.get("cp949", ""))
        or _mostly(r"\b(?:[А-ЯЁ]+|[А-ЯЁ]?[а-яё]+)\b", readings.get("cp1251", ""))
        or _mostly("[ｦ-ﾟ]{5,}", readings.get("cp932", ""))
    )
    if not rival and "gb18030" in readings and _looks_chinese(readings["gb18030"]):
        return "gb18030"
    words = b" ".join(word for word in re.split(rb"[\s,;]+", data[:SAMPLE]) if not word.isascii())
    pages = {codecs.lookup(page).name: page for page in readings}
    if not pages or sum(byte > 0x7F for byte in set(words)) < ENOUGH_TO_GUESS:
        return None
    best = from_bytes(words, cp_isolation=list(pages)).best()
    if best is None or (rival and best.encoding in ("gb18030", "cp950")):
        return None
    return pages.get(best.encoding)


def _sample(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)[:SAMPLE]
    except UnicodeError:
        return None


def _foreign(text: str) -> str:
    return re.sub(r"[\x00-\x7f]+", "", text)


def _has_foreign_heading(text: str) -> bool:
    cells = re.split(r"[\r\n\t,;|]+| {2,}", text[:2000])
    headings = [heading(_foreign(cell)) for cell in cells if len(_foreign(cell)) > 1]
    return any(each.kind or each.hint for each in headings)


def _mostly(pattern: str, text: str) -> bool:
    """Whether the pattern covers what is outside ASCII, but for the odd symbol."""
    return len("".join(re.findall(pattern, text))) > 0.8 * len(_foreign(text))


def _looks_western(text: str) -> bool:
    """Accents come alone, or in short runs inside ordinary words."""
    for word in re.findall(r"[A-Za-z\x80-\uffff]+", re.sub(r"[\xa0‘’“”„«»–—…]", " ", text)):
        runs = re.findall(r"[^A-Za-z]{2,}", word)
        cased = word.islower() or word.istitle() or word.isupper()
        ordinary = word.isalpha() and cased and sum(map(str.isascii, word)) >= 2
        if runs and not (ordinary and max(map(len, runs)) <= 3):
            return False
    return True


def _looks_chinese(text: str) -> bool:
    """Most characters are everyday ones: those in the first level of GB2312, up to row 0xD7."""
    first_bytes = _foreign(text).encode("gb2312", errors="ignore")[::2]
    if re.search("[\ue000-\uf8ff]", text):  # private characters, which is what Big5 turns into
        return False
    return sum(byte <= 0xD7 for byte in first_bytes) >= 0.6 * len(_foreign(text))
