"""A twisted shaft is drawn as a bar is, with couples for its loads."""

from sopromat.figures.rod_diagrams import diagram, diagrams
from sopromat.figures.rods import assumed, cut_off, scheme

__all__ = ["assumed", "cut_off", "diagram", "diagrams", "scheme"]
