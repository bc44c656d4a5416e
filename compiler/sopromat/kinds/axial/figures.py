"""A bar is drawn as a shaft in torsion is, with arrows for its loads."""

from sopromat.figures.rods import cut_off, diagrams, scheme

__all__ = ["cut_off", "diagrams", "scheme"]
