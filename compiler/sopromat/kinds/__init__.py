"""The kinds of problem. Each is a module with a model and its steps, and one line here."""

from importlib import import_module

from sopromat.kinds.kind import Kind

KINDS = (
    "axial",
    "torsion",
    "beam",
    "section",
    "eccentric",
    "buckling",
    "oblique",
    "shaft",
    "impact",
    "frame",
)


def kind_named(name: str) -> Kind:
    """Kinds load on demand, so that one costs no other its start-up time."""
    assert name in KINDS
    kind: Kind = import_module(f"{__name__}.{name}").KIND
    return kind
