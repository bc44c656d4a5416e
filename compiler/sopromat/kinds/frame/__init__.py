"""A clamped chain or tree of bars along the axes: the MGSU spatial bar and the two-bar coursework."""

from sopromat.kinds import Kind
from sopromat.kinds.frame.answers import MARKS
from sopromat.kinds.frame.model import Frame
from sopromat.kinds.frame.solve import solve

KIND = Kind(Frame, solve, MARKS)
