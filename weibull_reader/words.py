"""Looking headers and cells up in the vocabulary."""

import re
import unicodedata

from .vocabulary import (
    BARE_TIMES,
    BLANKS,
    CANCELLED,
    COMPASS_POINTS,
    EVENT_WORDS,
    FAILING_IDIOMS,
    FILLERS,
    HEADERS,
    HINTS,
    MONTHS,
    MULTIPLIERS,
    NO_FAILURE,
    PLANNED_WORK,
    RESULTS,
    SENSOR_ROWS,
    SHORTFALLS,
    STATISTICS,
    STATUS_CODES,
    STATUS_WORDS,
    SUMMARIES,
    TEMPERATURES,
    UNITS,
    WHOLE_HEADERS,
)


def entries(text: str) -> list[str]:
    return " ".join(text.split()).split(", ")


def pattern_of(text: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(entries(text)).replace('*', '[a-z]*')})\b")


_HEADERS = {tag: pattern_of(text) for tag, text in HEADERS.items()}
_STATUS = {tag: pattern_of(text) for tag, text in STATUS_WORDS.items()}
_EVENTS = {tag: pattern_of(text) for tag, text in EVENT_WORDS.items()}
_SENSOR_ROWS = pattern_of(SENSOR_ROWS)
_HINTS = {tag: pattern_of(text) for tag, text in HINTS.items()}
_KNOWN = [*_HEADERS.values(), pattern_of(FILLERS)]
_ANY_WORD = pattern_of(", ".join([*HEADERS.values(), *HINTS.values(), FILLERS]))
_OUTCOMES = pattern_of(", ".join(HEADERS[tag] for tag in ("failed", "running", "censored", "censor")))
_TEMPERATURE = re.compile(
    rf"(?i:{pattern_of(TEMPERATURES).pattern}|temp|t)?[ _/(\[]*(?:[°º] ?[CFK]|[℃℉]|(?i:deg ?[cfk]))[)\]]?"
    r"|T ?[(\[][CFK][)\]]|T[_/]K|(?i:temp[cfk])"
)
_LONGEST_COMPOUND = 24
_CODES = {code: state for state, text in STATUS_CODES.items() for code in entries(text)}
_SUMMARIES = pattern_of(SUMMARIES)
_STATISTICS = pattern_of(STATISTICS)
_RESULTS = pattern_of(RESULTS)
_FAILING_IDIOMS = pattern_of(FAILING_IDIOMS)
_SHORTFALLS = pattern_of(SHORTFALLS)
_PLANNED_WORK = pattern_of(PLANNED_WORK)
_NO_FAILURE = pattern_of(NO_FAILURE)
_CANCELLED = pattern_of(CANCELLED)
_COMPASS_POINTS = pattern_of(COMPASS_POINTS)
_MONTHS = [pattern_of(text) for text in MONTHS]
_UNITS = {word: unit for unit, text in UNITS.items() for word in entries(text)}


def normal(text: str) -> str:
    """Lower case, no accents, single spaces between words."""
    if text.isascii():
        return " ".join(re.findall(r"[a-z0-9]+", text[:200].lower()))
    letters = (
        letter for letter in unicodedata.normalize("NFKD", text[:200]) if not unicodedata.combining(letter)
    )
    return " ".join(re.findall(r"[^\W_]+", "".join(letters).casefold()))


def _spelled_out(header: str) -> str:
    header = re.sub(r"#|(?<![a-zA-Z])[nN][°º]", " nr ", header[:400].replace("%", " percent "))
    joints = (
        r"(?<=[a-z]{2})(?=[A-Z][a-z]|ID|[A-D]$)|(?<=[A-Za-z]{3})(?=\d)|(?<=^[Ww][Ss])(?=\d)|(?<=^Id)(?=[A-Z])"
    )
    return " ".join(map(_parted, normal(re.sub(joints, " ", header)).split()))


def _parted(word: str) -> str:
    """A word for failure or survival that is written as one with another, as in NUMFAIL."""
    if len(word) > _LONGEST_COMPOUND or _ANY_WORD.fullmatch(word):
        return word
    for place in (1, *range(3, len(word) - 2)):
        first, second = word[:place], word[place:]
        could_lead = first == "n" if place == 1 else _ANY_WORD.fullmatch(first)
        are_words = could_lead and len(second) > 2 and _ANY_WORD.fullmatch(second)
        if are_words and (_OUTCOMES.fullmatch(first) or _OUTCOMES.fullmatch(second)):
            return f"{first} {second}"
    return word


def header_tags(header: str) -> frozenset[str]:
    """What a header speaks of. "Hours to failure" gives time and failed."""
    text, bare = _spelled_out(header), normal(re.sub(r"[(\[].*", "", header))
    tags = {tag for tag, pattern in _HEADERS.items() if pattern.search(text)}
    tags |= {tag for tag, names in WHOLE_HEADERS.items() if bare in entries(names)}
    if "count" in tags or not tags & {"failed", "event", "running", "censored"} or "no." in header.lower():
        tags.discard("not")  # "No." is a number.
    if re.fullmatch(r"s n( \w+)?", text):
        tags.discard("count")  # A serial number.
    if re.match(r"t \d+ ?[ckm]\b", text):
        tags.discard("time")  # "T = 85 C", or the temperature at a height.
    if _TEMPERATURE.fullmatch(header.strip()):
        tags = {"stress"}  # "T (°F)" is no time.
    if "censored" in tags:
        tags -= {"lower", "upper"}  # "Right censored" is no end of an interval.
    if "stress" in tags and "wind" not in text:
        tags.discard("wind")  # "Speed (rpm)"
    if {"failed", "service"} <= tags:
        tags.discard("running")
    if "back" in tags:
        tags -= {"service", "installed", "running"}  # "Back in service" ends a repair.
    return frozenset(tags)


def header_hints(header: str) -> frozenset[str]:
    text = _spelled_out(header)
    hints = {hint for hint, pattern in _HINTS.items() if pattern.search(text)}
    if header_tags(header) & {"stress", "strength"}:
        hints.discard("log")  # "Breakdown voltage"
    if "humidity" in hints:
        hints -= {"share", "curve"}  # A percent, but of no units.
    return frozenset(hints)


def all_words_known(header: str) -> bool:
    """Whether every word is understood. "Previous failure" is not, so its sense is open."""
    text = _spelled_out(header)
    known = {
        place for pattern in _KNOWN for found in pattern.finditer(text) for place in range(*found.span())
    }
    return all(
        word.start() in known or word[0] in _UNITS or len(word[0]) < 2
        for word in re.finditer(r"[^\W\d]+", text)
    )


def is_bare_time(header: str) -> bool:
    """Whether a header says "time" and no more, and so not which time."""
    return normal(header) in entries(BARE_TIMES)


def status_word(cell: str) -> str | None:
    """failed, running, left or interval, if the cell says so in words."""
    text = normal(cell) or cell
    found = {tag for tag, pattern in _STATUS.items() if pattern.search(re.sub(r"\bn i o\b", "nio", text))}
    if _FAILING_IDIOMS.search(text) and "not" not in found:
        return "failed"
    sides = found & {"failed", "running"}
    if "interval" in found or ("left" in found and "failed" not in found):
        return "interval" if "interval" in found else "left"
    if len(sides) == 2 and re.search(r"\b(in|en|em) servi", text) and "not" not in found:
        return "failed"
    if not sides and "not" in found and _EVENTS["damage"].search(text):
        return "running"  # "No leak"
    if len(sides) == 1:
        return "failed" if ("failed" in sides) != ("not" in found) else "running"
    return "running" if found == {"right"} else _CODES.get(text)


def key_in(text: str) -> dict[str, str]:
    """The state of each code in a key such as "1 = failed, 2 = censored". Of two, one may be implied."""
    text = text.lower()
    means = r"=|:|(?:if|for|means|implies|denotes|indicates)\b"
    pairs = re.findall(rf"(?<![\w.])(-?\d|yes|no|true|false)\s*(?:{means})\s*([^,;/()\d=]+)", text)
    pairs = pairs or [pair[::-1] for pair in re.findall(r"([^\W\d][^,;/()\d=:]*)[=:]\s*(-?\d)\b", text)]
    states = {code: status_word(word) for code, word in pairs}
    known = {code: state for code, state in states.items() if state}
    if len(states) == 2 and list(known.values()) == ["running"]:
        return dict.fromkeys(states, "failed") | known
    return known


def event_word(cell: str) -> str | None:
    """One of the kinds in EVENT_WORDS, if the cell names one."""
    text = re.sub("^(end|ende|fin|fim)$", "ended", normal(cell))  # But a "drive end" is a place.
    text = re.sub("^em$", "emergency", text)  # Among other words it is Portuguese.
    kind = next((kind for kind, pattern in _EVENTS.items() if pattern.search(text)), None)
    return "damage" if kind == "inspection" and _SHORTFALLS.search(text) else kind


def names_right_truncation(header: str) -> bool:
    side, text = "(r|right|upper|rechts|droite|derecha|direita)", _spelled_out(header)
    return re.search(rf"\b{side} ?tr[ou]n|\btr[ou]n[ck]\w* ?(\w+ ){{0,2}}{side}\b", text) is not None


def is_compass_point(header: str) -> bool:
    return _COMPASS_POINTS.fullmatch(normal(header)) is not None


def is_planned_work(cell: str) -> bool:
    return _PLANNED_WORK.search(normal(cell)) is not None


def could_name_a_survivor(cell: str) -> bool:
    return _NO_FAILURE.match(normal(cell)) is not None


def is_cancelled(cell: str) -> bool:
    return _CANCELLED.fullmatch(normal(cell)) is not None


def multiplier(word: str) -> float | None:
    """A capital M is a million. A small one may be metres, minutes or a thousand."""
    return (
        1e6
        if word == "M"
        else next((times for times, text in MULTIPLIERS.items() if normal(word) in entries(text)), None)
    )


def is_sensor_row(label: str) -> bool:
    return _SENSOR_ROWS.search(normal(label)) is not None


def is_summary(label: str) -> bool:
    return len(label.split()) <= 4 and _SUMMARIES.search(normal(label)) is not None


def is_a_statistic_by_name(label: str) -> bool:
    return _STATISTICS.fullmatch(normal(label).removesuffix(" percent")) is not None


def names_a_result(label: str) -> bool:
    return is_summary(label) or (len(label.split()) <= 4 and _RESULTS.search(normal(label)) is not None)


def unit_named(text: str) -> str | None:
    return _UNITS.get(normal(text))


def unit_in_header(header: str) -> str | None:
    bracket = re.search(r"[(\[]([^()\[\]]{1,25})[)\]]\s*$", header)
    if bracket:
        is_no_unit = header_tags(bracket[1]) - {"time"} or bracket[1].strip() in BLANKS
        return unit_named(bracket[1]) or (None if is_no_unit else bracket[1].strip())
    words = normal(header).split()
    if re.search(r"\d0|thousand|million|^[^\W\d]+ \d+$", header.lower()):  # "Day 3" is no unit.
        return None
    for size in (2, 1):
        for start in range(len(words) - size, -1, -1):
            word = " ".join(words[start : start + size])
            # "Time h" has a unit, and "Supplier C" has none.
            is_a_symbol = word in "hcv" and start and not header_tags(words[start - 1]) & {"group", "id"}
            if word in _UNITS and (len(word) > 1 or is_a_symbol):
                return _UNITS[word]
    return "hours" if any(word.endswith("stunden") for word in words) else None


def month_number(word: str) -> int | None:
    return next((number for number, name in enumerate(_MONTHS, 1) if name.fullmatch(normal(word))), None)
