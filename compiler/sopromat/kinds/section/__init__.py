"""The geometry of a cross-section: the practicum's task 1.4, and beyond it to unsymmetric figures."""

from sopromat.kinds import Kind
from sopromat.kinds.section.answers import MARKS
from sopromat.kinds.section.model import Section
from sopromat.kinds.section.solve import solve

KIND = Kind(Section, solve, MARKS)
