"""The rules of docs/architecture.md that import-linter cannot state."""

import ast
import subprocess
import sys
from functools import cache

import pytest
from jinja2 import nodes

from helpers import CASES, ROOT
from sopromat.kinds import KINDS
from sopromat.report.templating import environment

PACKAGE = ROOT / "compiler" / "sopromat"
TEMPLATES = sorted((ROOT / "templates").rglob("*.j2"))
MODULES = {".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path for path in PACKAGE.rglob("*.py")}


@cache
def imports_of(module):
    found = [
        node for node in ast.walk(ast.parse(MODULES[module].read_text("utf-8"))) if isinstance(node, ast.ImportFrom)
    ]
    return {name for node in found for one in node.names for name in (node.module, f"{node.module}.{one.name}")}


def reached_from(modules):
    reached, waiting = set(), list(modules)
    while waiting:
        reached.add(module := waiting.pop())
        waiting += imports_of(module) & MODULES.keys() - reached
    return reached


def test_a_shared_layer_keeps_only_what_two_kinds_use():
    used = [reached_from(name for name in MODULES if name.startswith(f"sopromat.kinds.{kind}.")) for kind in KINDS]
    shared = [name for name in MODULES if name.split(".")[1] in ("steps", "mechanics", "figures", "source")]
    for_all = reached_from(["sopromat.problem"])
    assert [name for name in shared if sum(name in own for own in used) == 1 and name not in for_all] == []


def test_solving_a_beam_loads_no_other_kind_and_no_drawing():
    script = f"import sys; from sopromat.cli import main; main(['solve', {str(CASES / 'beam-overhang.toml')!r}]); "
    script += "print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert {name.split(".")[2] for name in loaded if name.startswith("sopromat.kinds.")} == {"beam"}
    assert [name for name in loaded if "figures" in name or name in ("matplotlib", "jinja2")] == []


@pytest.mark.parametrize("path", TEMPLATES, ids=lambda path: path.name)
def test_a_template_neither_compares_nor_computes(path):
    tree = environment(None).parse(path.read_text("utf-8"))
    arithmetic = tree.find_all((nodes.Add, nodes.Sub, nodes.Mul, nodes.Div, nodes.FloorDiv, nodes.Pow, nodes.Neg))
    found = [node for node in arithmetic if not isinstance(getattr(node, "node", None), nodes.Const)]
    found += [node for node in tree.find_all(nodes.Operand) if node.op in ("lt", "gt", "lteq", "gteq")]
    found += [node for node in tree.find_all(nodes.Filter) if node.name in ("min", "max", "sum", "abs", "sort")]
    found += [node for node in tree.find_all(nodes.Const) if node.value in ("lt", "gt", "le", "ge")]
    assert found == []


@pytest.mark.parametrize("path", [*TEMPLATES, *(ROOT / "templates/phrases").glob("*.toml")], ids=lambda path: path.name)
def test_a_template_has_no_long_line(path):
    assert [line for line in path.read_text("utf-8").splitlines() if len(line) > 120] == []
