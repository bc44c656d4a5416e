"""Released names of a beam's statics and of impact."""

from collections.abc import Callable
from typing import Any

FIELDS: dict[str, Callable[[Any], object]] = {
    "impact.Working.factors": lambda working: working.form.lines,
}
