"""What released copies of the templates of struts, bars and twisted shafts still use."""

from collections.abc import Callable
from typing import Any


def _buckling_results(column: Any) -> dict[str, object]:
    results = {"F_allowed": column.allowed}
    if critical := column.critical:
        stresses = [critical.uncut, None if critical.is_yielding else critical.ceiling, critical.stress]
        results |= {"lambda_limit": critical.limit, "sigma_cr": stresses, "F_cr": critical.force}
        results["n_y"] = critical.safety
    if battens := column.battens:
        results |= {"panels": battens.panels, "batten_spacing": battens.spacing}
    return {name: value for name, value in results.items() if value}


FIELDS: dict[str, Callable[[Any], object]] = {
    "buckling.Column.results": _buckling_results,
}
