"""Released names of a beam's statics and of impact."""

from collections.abc import Callable, Mapping
from typing import Any

FIELDS: dict[str, Callable[[Any], object]] = {
    "impact.Working.factors": lambda working: working.form.lines,
}

PHRASE_VALUES: dict[str, dict[str, Callable[[Mapping[str, Any]], object]]] = {
    "bending.hinged": {"loaded": lambda _: True},
    "beam.shear": {"listed": lambda _: False},
    "force_method.primary_figure": {"count": lambda _: 2},
    "force_method.checked": {"several": lambda _: True},
}
