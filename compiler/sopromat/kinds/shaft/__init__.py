"""A shaft in bending and torsion: the practicum's task 2.2 and the BRU text's task 4."""

from sopromat.kinds import Kind
from sopromat.kinds.shaft.answers import MARKS
from sopromat.kinds.shaft.model import Shaft
from sopromat.kinds.shaft.solve import solve

KIND = Kind(Shaft, solve, MARKS)
