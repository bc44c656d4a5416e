"""Names that a lecturer's copy of a released template still uses, and what stands for them today.

Nothing of ours uses these. `tests/released/` holds the copies that they keep working.
"""

from collections.abc import Callable, Mapping
from typing import Any

from sopromat.worksheet.terms import sign_of

DRAWINGS = {
    "beams.scheme": "beam.scheme",
    "states.elastic_line": "beam.elastic_line",
    "rods.diagrams": "rod_diagrams.diagrams",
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
    "bending.hinged": {"loaded": lambda _: True},
    "beam.shear": {"listed": lambda _: False},
    "force_method.primary_figure": {"count": lambda _: 2},
    "force_method.checked": {"several": lambda _: True},
    "compatibility.degree": {"degree": lambda given: given["unknowns"] - 1},
}


def _present(**values: object) -> dict[str, object]:
    return {name: value for name, value in values.items() if value}


def _impact_lines(design: Any) -> dict[str, object]:
    first = design.estimate
    lines = {"condition": [first.condition], "demand": [first.demand]}
    return {**lines, "factor": first.simplified[:3], "share": first.simplified.share} if first.simplified else {**lines}


def _buckling_results(column: Any) -> dict[str, object]:
    results = {"F_allowed": column.allowed}
    if critical := column.critical:
        stresses = [critical.uncut, None if critical.is_yielding else critical.ceiling, critical.stress]
        results |= {"lambda_limit": critical.limit, "sigma_cr": stresses, "F_cr": critical.force}
        results["n_y"] = critical.safety
    if battens := column.battens:
        results |= {"panels": battens.panels, "batten_spacing": battens.spacing}
    return {name: value for name, value in results.items() if value}


def _loading_lines(loading: Any) -> dict[str, object]:
    """Only a released template asks for these, and its phrases call the dangerous points A and B. So they become."""
    for extreme, name in zip(loading.extremes, "AB", strict=False):
        if not extreme.is_centroid:
            for line in (*extreme.coordinates, extreme.factor, extreme.stress, extreme.allowed):
                if line is not None:
                    line.formula.symbol = line.formula.symbol.replace(f"_{{{extreme.name}}}", f"_{{{name}}}")
            extreme.name = name
    return {"pole": loading.pole_lines, "neutral": loading.intercepts, "crossings": loading.crossing_lines}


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
    "eccentric.Loading.lines": _loading_lines,
    "eccentric.Extreme.lines": lambda extreme: [*extreme.coordinates, extreme.factor],
    "frame.Reaction.name": lambda reaction: reaction.heading.name,
    "impact.Design.first": lambda design: design.estimate and design.estimate.adoption,
    "impact.Working.factors": lambda working: working.form.lines,
    "impact.Design.lines": _impact_lines,
    "oblique.Design.lines": lambda design: {
        "rejected": design.trial and [design.trial.place.M_z, design.trial.place.M_y],
        "ratio": design.ratio_lines,
        "moduli": design.moduli,
        "neutral": design.neutral,
    },
    "shaft.Mounted.lines": lambda one: (
        {"forces": one.forces} | ({"torque": [one.torque]} if one.has_derived_torque else {})
    ),
    "shaft.Working.condition": lambda working: working.demand.condition,
    "shaft.Working.modulus": lambda working: working.demand.modulus,
    "steps.Candidate.lines": lambda candidate: [line for worked in candidate.inside for line in worked],
}


def field_of(thing: object, name: str) -> Callable[[Any], object] | None:
    """What reads a field that `thing` no longer has."""
    package = type(thing).__module__.rpartition(".")[0].rpartition(".")[2]
    return _FIELDS.get(f"{package}.{type(thing).__name__}.{name}")


def completed(phrase: str, values: Mapping[str, Any]) -> Mapping[str, Any]:
    missing = {name: derive(values) for name, derive in PHRASE_VALUES.get(phrase, {}).items() if name not in values}
    return {**values, **missing} if missing else values
