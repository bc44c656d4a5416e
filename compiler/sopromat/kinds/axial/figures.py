"""A bar is drawn as a shaft in torsion is, with arrows for its loads."""

from sopromat.figures.rods import assumed, cut_off, diagrams, scheme

__all__ = ["assumed", "cut_off", "diagrams", "scheme"]
