"""A frame's drawings, by the names that its template calls."""

from sopromat.kinds.frame.figures.panels import diagrams, is_enlarged
from sopromat.kinds.frame.figures.schemes import own_axes, reactions, scheme
from sopromat.kinds.frame.figures.sections import section

__all__ = ["diagrams", "is_enlarged", "own_axes", "reactions", "scheme", "section"]
