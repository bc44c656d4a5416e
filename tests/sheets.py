"""Spreadsheets for tests, written as text with a semicolon between the cells."""

import re

import openpyxl


def _value(text):
    return float(text.replace(",", ".")) if re.fullmatch(r"-?(0|[1-9]\d*)(,\d+)?", text) else text or None


def saved(path, *sheets, formats=()):
    """In a workbook, a cell `<` is merged with the one on its left and `^` with the one above; in CSV they are empty.

    The sheets are named Лист1, Лист2, …; `formats` pairs addresses on the first with number formats.
    """
    if path.suffix == ".csv":
        path.write_text(re.sub(r"(?m)(?<![^;\n])[<^](?![^;\n])", "", sheets[0]), "utf-8")
        return path
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, text in enumerate(sheets, 1):
        sheet, owners, corners = book.create_sheet(f"Лист{number}"), {}, {}
        for row, line in enumerate(text.split("\n"), 1):
            for column, cell in enumerate(line.split(";"), 1):
                if cell in ("<", "^"):
                    owners[row, column] = owners[(row, column - 1) if cell == "<" else (row - 1, column)]
                    corners[owners[row, column]] = row, column
                else:
                    owners[row, column] = row, column
                    sheet.cell(row, column, _value(cell))
        for first, last in corners.items():
            sheet.merge_cells(None, *first, *last)
    for address, number_format in formats:
        book.worksheets[0][address].number_format = number_format
    book.save(path)
    return path
