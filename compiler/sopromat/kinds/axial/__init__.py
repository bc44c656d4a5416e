"""A bar in tension and compression: the practicum's task 1.1."""

from sopromat.kinds import Kind
from sopromat.kinds.axial.answers import MARKS
from sopromat.kinds.axial.model import Axial
from sopromat.kinds.axial.solve import solve

KIND = Kind(Axial, solve, MARKS)
