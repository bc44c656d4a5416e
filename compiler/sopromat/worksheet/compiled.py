"""Formulas that are derived once and then run for many variants."""

from collections.abc import Callable, Sequence
from typing import Any

import sympy as sp
from sympy.printing.pycode import PythonCodePrinter

from sopromat.worksheet.algebra import Formula, Quantity, evaluate


def compile_formulas(
    inputs: Sequence[Any], steps: Sequence[tuple[Any, Formula]], outputs: Sequence[Formula]
) -> Callable[..., list[float]]:
    """A function of `inputs` that works out each of `steps` in turn and returns the values of `outputs`.

    Every symbol is renamed first, so no text of a user's reaches the code that `lambdify` generates.
    """
    renamed = {old: sp.Symbol(f"v{index}") for index, old in enumerate([*inputs, *(name for name, _ in steps)])}

    def leaf(atom: Any) -> Formula:
        if atom in renamed:
            return renamed[atom]
        number = atom.value if isinstance(atom, Quantity) else atom
        return atom if atom.is_Integer else sp.Float(float(number), 17)

    assignments = [(renamed[name], evaluate(formula, leaf)) for name, formula in steps]
    function: Callable[..., list[float]] = sp.lambdify(
        [renamed[name] for name in inputs],
        [evaluate(formula, leaf) for formula in outputs],
        modules="math",
        printer=PythonCodePrinter({"order": "none", "fully_qualified_modules": False}),
        cse=lambda results: (assignments, results),
        docstring_limit=0,
        use_imps=False,
    )
    return function
