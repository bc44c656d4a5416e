"""A twisted shaft is drawn as a bar is, with couples for its loads."""

from sopromat.figures.rods import cut_off, diagrams, scheme

__all__ = ["cut_off", "diagrams", "scheme"]
