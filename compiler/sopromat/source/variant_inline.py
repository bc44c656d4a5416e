"""A variant table that is typed in the problem file itself."""

from typing import Any

from sopromat.errors import Fault, InputError, Refusal
from sopromat.messages import NOTHING, msg
from sopromat.source.columns import Title, expected_title, plain_title
from sopromat.source.document import Document
from sopromat.source.mentions import undefined_names
from sopromat.source.spreadsheets.grid import Cell, Row, Sort, typed
from sopromat.source.spreadsheets.layout import Header, is_note
from sopromat.source.variant_columns import Listing, checked_columns


def inline_listing(
    document: Document, columns: list[str] | None, rows: dict[str, list[Any]] | None, faults: list[Fault]
) -> Listing:
    if not columns or not rows:
        mend = msg('give columns = […] and the table [variants.rows], or file = "table.csv"')
        raise InputError(document.fault(("variants",), msg("the variant table is empty"), mend))

    def row(values: list[Any], *place: str) -> Row:
        cells = [typed(value) if isinstance(value, str) else Cell(str(value), Sort.NUMBER) for value in values]
        return Row(0, dict(enumerate(cells, 1)), lambda _: document.fault(("variants", *place), NOTHING))

    titles: dict[int, Title | Refusal] = {}
    for index, title in enumerate(columns, 2):
        try:
            titles |= {} if is_note(title) else {index: plain_title(title)}
        except Refusal as refusal:
            titles[index] = expected_title(title, undefined_names(document.tables)) or refusal
    header, listed = row(["", *columns], "columns"), []
    checked, warnings = checked_columns(Header([], header, []), titles)
    for label, values in rows.items():
        # A remark at the end of a row may be left out.
        if max(titles, default=1) - 1 <= len(values) <= len(columns):
            listed.append(row([label, *values], "rows", label))
        else:
            message = msg("the row has {values} values for {columns} columns", values=len(values), columns=len(columns))
            mend = msg('give one value for each column; a decimal comma splits a number, so write 1.5 or "1,5"')
            faults.append(document.fault(("variants", "rows", label), message, mend))
    return Listing(header, 1, checked, listed, warnings)
