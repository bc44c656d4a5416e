"""What the problem's own text says, read with the audit's table of units and none of the product's reader."""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from audit.units import Unreadable, read_unit

Place = tuple[str | int, ...]
_QUANTITY = re.compile(r"(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?) ?(\D.*)?")


class Source:
    """`code` picks a row for each column of the variant table, digit by digit."""

    def __init__(self, path: Path, code: str | None = None) -> None:
        self.path, self.code = path, code
        self.tables: dict[str, Any] = tomllib.loads(path.read_text("utf-8-sig"))
        self.kind = str(self.tables["kind"])
        self.theory = str(self.tables.get("method", {}).get("theory", 3))
        self.given: dict[str, object] = {**self.tables.get("given", {}), **dict(self._cells())}

    @property
    def sought(self) -> set[str]:
        return {str(name) for place, name in leaves(self.tables) if place[-1] == "find"} - {"number"}

    def setting(self, table: str, key: str) -> float | None:
        """In SI; None if the file does not give it. Raises Unreadable for a formula."""
        raw = self.tables.get(table, {}).get(key)
        if raw is None:
            return None
        quantity = _QUANTITY.fullmatch(str(self.given.get(raw, raw)).strip())
        if not quantity:
            raise Unreadable(f"{key} = {raw}")
        unit = re.sub(r"[\^ ]", "", quantity[2] or "").replace("*", "·")
        return float(quantity[1].replace(",", ".")) * read_unit(unit).factor

    def row_of(self, column: str) -> str:
        """The label of the row that the code picks for a column."""
        variants = self.tables["variants"]
        code = self.code or ""
        digit = next((at for at, names in enumerate(variants.get("code", ())) if column in names), None)
        return next(iter(variants["rows"])) if not code else code if digit is None else code[digit]

    def _cells(self) -> Iterator[tuple[str, str]]:
        variants = self.tables.get("variants", {})
        for at, column in enumerate(variants.get("columns", ()) if "rows" in variants else ()):
            name, _, unit = (part.strip() for part in column.partition(","))
            yield name, f"{variants['rows'][self.row_of(name)][at]} {unit}".strip()


def leaves(value: object, place: Place = ()) -> Iterator[tuple[Place, object]]:
    """Every number, word and switch of a file, with its place."""
    if isinstance(value, dict | list):
        for key, own in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(own, (*place, key))
    else:
        yield place, value
