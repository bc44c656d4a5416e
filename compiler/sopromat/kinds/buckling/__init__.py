"""The stability of a compressed member by the factor φ: the BRU text's task 6."""

from sopromat.kinds import Kind
from sopromat.kinds.buckling.answers import MARKS
from sopromat.kinds.buckling.model import Buckling
from sopromat.kinds.buckling.solve import solve

KIND = Kind(Buckling, solve, MARKS)
