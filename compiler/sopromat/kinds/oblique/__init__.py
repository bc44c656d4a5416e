"""A beam bent in two planes: the practicum's task 2.1."""

from sopromat.kinds import Kind
from sopromat.kinds.oblique.answers import MARKS
from sopromat.kinds.oblique.model import Oblique
from sopromat.kinds.oblique.solve import solve

KIND = Kind(Oblique, solve, MARKS)
