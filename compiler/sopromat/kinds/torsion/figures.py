"""A twisted shaft is drawn as a bar is, with couples for its loads."""

from sopromat.figures.rods import assumed, cut_off, diagrams, scheme

__all__ = ["assumed", "cut_off", "diagrams", "scheme"]
