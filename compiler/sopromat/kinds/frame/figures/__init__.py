"""A frame's drawings, by the names that its template calls."""

from sopromat.kinds.frame.figures.joints import joint
from sopromat.kinds.frame.figures.panels import diagrams, has_gaps, is_enlarged, unit_name
from sopromat.kinds.frame.figures.schemes import own_axes, reactions, scheme
from sopromat.kinds.frame.figures.sections import section, sections

__all__ = [
    "diagrams",
    "has_gaps",
    "is_enlarged",
    "joint",
    "own_axes",
    "reactions",
    "scheme",
    "section",
    "sections",
    "unit_name",
]
