"""A beam in plane bending: the practicum's task 1.3, with composite sections, hinges and deflections."""

from sopromat.kinds import Kind
from sopromat.kinds.beam.answers import MARKS
from sopromat.kinds.beam.model import Beam
from sopromat.kinds.beam.solve import solve

KIND = Kind(Beam, solve, MARKS)
