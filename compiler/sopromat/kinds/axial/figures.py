"""A bar is drawn as a shaft in torsion is, with arrows for its loads."""

from sopromat.figures.rod_diagrams import diagram, diagrams
from sopromat.figures.rods import assumed, cut_off, scheme

__all__ = ["assumed", "cut_off", "diagram", "diagrams", "scheme"]
