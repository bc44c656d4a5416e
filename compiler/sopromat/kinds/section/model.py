"""The tables of a `section` problem."""

from sopromat.source.sections import FIGURES
from sopromat.source.tables import Problem


class Section(Problem):
    shapes = FIGURES
