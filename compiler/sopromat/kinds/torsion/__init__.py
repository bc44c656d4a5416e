"""A round shaft in torsion: the practicum's task 1.2."""

from sopromat.kinds import Kind
from sopromat.kinds.torsion.answers import MARKS
from sopromat.kinds.torsion.model import Torsion
from sopromat.kinds.torsion.solve import solve

KIND = Kind(Torsion, solve, MARKS)
