"""A short column under an eccentric force: the BRU text's task 5."""

from sopromat.kinds import Kind
from sopromat.kinds.eccentric.answers import MARKS
from sopromat.kinds.eccentric.model import Eccentric
from sopromat.kinds.eccentric.solve import solve

KIND = Kind(Eccentric, solve, MARKS)
