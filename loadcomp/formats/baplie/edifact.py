"""EDIFACT's syntax: segments of elements of components."""

import re
from collections.abc import Sequence

from loadcomp.errors import InputError

MAX_SEGMENTS = 1_000_000
#: Stand in for released separators while the text is split. Text that holds one of them has been refused.
_HIDDEN = "\x01\x02\x03\x04"


class Segment:
    __slots__ = ("_elements", "_separator", "_shown", "tag")

    def __init__(self, elements: list[str], component_separator: str, shown: dict[int, int]) -> None:
        self.tag = elements[0].strip().upper()
        self._elements, self._separator, self._shown = elements, component_separator, shown

    def value(self, element: int, component: int = 0) -> str:
        """Empty where it is left out. The tag is element 0."""
        components = self._elements[element].split(self._separator) if element < len(self._elements) else []
        return components[component].translate(self._shown).strip() if component < len(components) else ""


def segments_of(text: str) -> tuple[list[Segment], str]:
    """The segments, and what follows the last terminator."""
    start = re.search(r"UN[ABH]", text[:2000])
    if start is None or re.search(f"[{_HIDDEN}]", text):
        raise InputError("is not an EDIFACT message: it does not start with UNA, UNB or UNH")
    text, advice = text[start.start() :], ":+.? '"
    if text.startswith("UNA") and len(text) > 9:
        advice, text = text[3:9], text[9:]
    component, element, _, release, _, terminator = tuple(advice)
    if len({component, element, terminator}) < 3:
        raise InputError("has a UNA segment that gives two separators the same character")
    if terminator not in text:
        terminator, text = "\n", text + "\n"  # some programs write a segment to a line, and no more
    text = text if terminator == "\n" else text.replace("\n", "")
    if text.count(terminator) > MAX_SEGMENTS:
        raise InputError(f"has more than the limit of {MAX_SEGMENTS} segments")
    special = release + component + element + terminator
    if release != " " and release in text:
        hidden = dict(zip(special, _HIDDEN, strict=True))
        text = re.sub(f"{re.escape(release)}([{re.escape(special)}])", lambda found: hidden[found[1]], text)
    *whole, rest = text.split(terminator)
    shown = str.maketrans(_HIDDEN, special)
    return [Segment(part.split(element), component, shown) for part in whole if part.strip()], rest.strip()


def written(*elements: str | Sequence[str]) -> str:
    """One segment. An element is its text, or its components."""

    def released(text: str) -> str:
        return re.sub(r"[?:+']", r"?\g<0>", text)

    def joined(parts: Sequence[str], separator: str) -> str:
        last = max((at for at, part in enumerate(parts) if part), default=0)
        return separator.join(parts[: last + 1])

    return (
        joined(
            [released(e) if isinstance(e, str) else joined([*map(released, e)], ":") for e in elements], "+"
        )
        + "'"
    )
