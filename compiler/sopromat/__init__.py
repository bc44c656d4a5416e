"""Worked solutions and answer keys for strength-of-materials problems.

The public API is what `__all__` names; docs/api.md describes it. Every submodule is internal.
"""

from sopromat.api import Problem, Solution, load, render, solve
from sopromat.errors import InputError, SopromatError

__version__ = "0.1.0"
__all__ = ["InputError", "Problem", "Solution", "SopromatError", "__version__", "load", "render", "solve"]
