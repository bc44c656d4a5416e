"""The drawing functions, by the names that templates call them."""

from collections.abc import Callable
from importlib import import_module

from sopromat.figures.canvas import Canvas
from sopromat.kinds import KINDS
from sopromat.report.released import DRAWINGS


def drawing_named(name: str) -> Callable[..., Canvas]:
    """`kind.function` is one of that kind's figures, and any other `module.function` one of the shared ones."""
    home, _, function = DRAWINGS.get(name, name).partition(".")
    module = f"sopromat.kinds.{home}.figures" if home in KINDS else f"sopromat.figures.{home}"
    make: Callable[..., Canvas] = getattr(import_module(module), function)
    return make
