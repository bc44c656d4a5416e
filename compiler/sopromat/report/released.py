"""Names that a lecturer's copy of a released template still uses, and what stands for them today.

Nothing of ours uses these. `tests/released/` holds the copies that they keep working.
"""

from collections.abc import Callable, Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

from sopromat.worksheet.terms import sign_of

DRAWINGS = {
    "beams.scheme": "beam.scheme",
    "states.elastic_line": "beam.elastic_line",
    "sections.scheme": "section.scheme",
    "frames.scheme": "frame.scheme",
    "frames.own_axes": "frame.own_axes",
    "frames.reactions": "frame.reactions",
    "frame_diagrams.diagrams": "frame.diagrams",
    "frame_diagrams.is_enlarged": "frame.is_enlarged",
    "frame_sections.section": "frame.section",
}

# What a phrase takes today, from the values that a released template passes to it.
PHRASE_VALUES: dict[str, dict[str, Callable[[Mapping[str, Any]], object]]] = {
    "axial.state": {"sense": lambda given: sign_of(given["force"])},
    "axial.answer": {"sense": lambda given: sign_of(given["change"])},
    "rod.worst": {"tensile": lambda given: given["stress"] > 0},
    "compatibility.degree": {"degree": lambda given: given["unknowns"] - 1},
}


def _present(**values: object) -> dict[str, object]:
    return {name: value for name, value in values.items() if value}


def _impact_lines(design: Any) -> dict[str, object]:
    first = design.estimate
    lines = {"condition": [first.condition], "demand": [first.demand]}
    return {**lines, "factor": first.simplified[:3], "share": first.simplified.share} if first.simplified else {**lines}


def _buckling_results(column: Any) -> dict[str, object]:
    results = _present(F_allowed=column.allowed)
    if critical := column.critical:
        results |= _present(
            lambda_limit=critical.limit, sigma_cr=critical.stress, F_cr=critical.force, n_y=critical.safety
        )
    if battens := column.battens:
        results |= {"panels": battens.panels, "batten_spacing": battens.spacing}
    return results


# By the package that defines the class, the class and the field.
_FIELDS: dict[str, Callable[[Any], object]] = {
    "beam.Design.shear_bound": lambda design: design.by_shear and design.by_shear.size,
    "beam.Design.lines": lambda design: {
        "laws": design.laws,
        "moduli": design.moduli,
        "layer": design.layer_lines,
        "shear": design.by_shear and [design.by_shear.factor, *design.by_shear.law],
    },
    "beam.Motion.answer": lambda motion: motion.heading.name,
    "beam.Motion.symbol": lambda motion: motion.heading.symbol,
    "buckling.Column.results": _buckling_results,
    "buckling.Column.lines": lambda column: _present(laws=column.laws, battens=column.battens and column.battens.lines),
    "eccentric.Loading.lines": lambda loading: {
        "pole": loading.pole_lines,
        "neutral": loading.intercepts,
        "crossings": loading.crossing_lines,
    },
    "eccentric.Extreme.lines": lambda extreme: [*extreme.coordinates, extreme.factor],
    "frame.Reaction.name": lambda reaction: reaction.heading.name,
    "impact.Design.first": lambda design: design.estimate and design.estimate.adoption,
    "impact.Design.lines": _impact_lines,
    "oblique.Design.lines": lambda design: {
        "rejected": design.rejected_moments,
        "ratio": design.ratio_lines,
        "moduli": design.moduli,
        "neutral": design.neutral,
    },
    "shaft.Mounted.lines": lambda one: (
        {"forces": one.forces} | ({"torque": [one.torque]} if one.has_derived_torque else {})
    ),
    "steps.Candidate.lines": lambda candidate: [line for worked in candidate.inside for line in worked],
}


def field_of(thing: object, name: str) -> Callable[[Any], object] | None:
    """What reads a field that `thing` no longer has."""
    package = type(thing).__module__.rpartition(".")[0].rpartition(".")[2]
    return _FIELDS.get(f"{package}.{type(thing).__name__}.{name}")


def completed(phrase: str, values: Mapping[str, Any]) -> Mapping[str, Any]:
    missing = {name: derive(values) for name, derive in PHRASE_VALUES.get(phrase, {}).items() if name not in values}
    return {**values, **missing} if missing else values


for _draft in sorted(Path(__file__).parent.glob("released_*.py")):
    _names = vars(import_module(f"sopromat.report.{_draft.stem}"))
    for _table, _own in ((DRAWINGS, "DRAWINGS"), (PHRASE_VALUES, "PHRASE_VALUES"), (_FIELDS, "FIELDS")):
        _table.update(_names.get(_own, {}))
