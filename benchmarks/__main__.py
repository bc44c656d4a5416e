"""Prints the table of docs/performance.md. Name groups to run only those: build, keys, kinds, group, large."""

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import peers, tables
from benchmarks.measure import SOPROMAT, Cost, by_turns, sopromat
from benchmarks.tables import PRACTICUM, ROOT

BEAMS = PRACTICUM / "1-3a-beam.toml"
Row = tuple[str, Cost, str]


def _key(path: Path, out: Path, repeats: int = 3) -> Cost:
    return sopromat("keys", path, "--to", "csv", "--out", out, repeats=repeats)


def build(out: Path) -> Iterator[Row]:
    engines = ("auto", "typst")
    command = (*SOPROMAT, "build", ROOT / "problems/examples/beam-overhang.toml", "--out", out, "--engine")
    imports, *costs = by_turns(
        ("-c", "import sympy, pydantic, matplotlib.figure"), *((*command, engine) for engine in engines), repeats=5
    )
    yield "importing SymPy, pydantic and matplotlib", imports, ""
    for engine, cost in zip(engines, costs, strict=True):
        yield (
            f"cold build of a beam, engine {engine}",
            cost,
            f"{cost.seconds / imports.seconds:.1f} × the imports (limit 3)",
        )


def keys(out: Path) -> Iterator[Row]:
    beams, cost = peers.sample(BEAMS, 500), _key(BEAMS, out)
    anastruct, sympy = peers.seconds_each(peers.in_anastruct, beams), peers.seconds_each(peers.in_sympy, beams[::25])
    yield (
        "key of 10,000 beams",
        cost,
        (
            f"{1e4 * anastruct / cost.seconds:.1f} × as fast as anaStruct, {anastruct * 1e3:.2f} ms a beam "
            f"on a sample of 500 (at least 3); "
            f"{1e4 * sympy / cost.seconds:.0f} × SymPy's Beam, {sympy * 1e3:.0f} ms on a sample of 20"
        ),
    )
    longer = _key(tables.with_five_digits(BEAMS, out), out, repeats=1)
    yield "key of 100,000 beams", longer, f"{longer.seconds / cost.seconds:.1f} × the key of 10,000 (limit 10)"
    path = tables.twice_indeterminate(out)
    cost, anastruct = _key(path, out), peers.seconds_each(peers.in_anastruct, peers.sample(path, 500))
    yield (
        "key of 10,000 twice-indeterminate beams",
        cost,
        f"{1e4 * anastruct / cost.seconds:.1f} × as fast as anaStruct (at least 1)",
    )


def kinds(out: Path) -> Iterator[Row]:
    beam = _key(BEAMS, out)
    for kind, path in tables.other_kinds(out).items():
        cost = _key(path, out, repeats=1)
        yield f"key of 10,000, `{kind}`", cost, f"{cost.seconds / beam.seconds:.1f} × the beams' key (limit 5)"


def group(out: Path) -> Iterator[Row]:
    coursework, roster = PRACTICUM / "coursework.toml", out / "group.csv"
    roster.write_text("name\n" + "".join(f"Студент {number}\n" for number in range(1, 31)), "utf-8")
    one = sopromat("build", coursework, "--out", out, repeats=2)
    yield "one coursework, cold", one, ""
    thirty = sopromat("build", coursework, "--roster", roster, "--out", out, repeats=1)
    yield "30 courseworks", thirty, f"{thirty.seconds / one.seconds:.1f} × one (limit 12)"


def large(out: Path) -> Iterator[Row]:
    for what, write in (("loads", tables.loaded_beam), ("parts", tables.stacked_section)):
        paths = [write(out, count) for count in (5, 50)]
        few, many = by_turns(*((*SOPROMAT, "solve", path) for path in paths), repeats=3)
        yield f"`solve`, 50 {what}", many, f"{many.seconds / few.seconds:.1f} × 5 {what}"
        builds = ((*SOPROMAT, "build", path, "--to", "pdf,tex", "--out", out) for path in paths)
        few, many = by_turns(*builds, repeats=1)
        short, long = ((out / f"{path.stem}.tex").stat().st_size for path in paths)
        yield (
            f"`build`, 50 {what}",
            many,
            f"{many.seconds / few.seconds:.1f} × 5 {what}, for {long / short:.0f} × as much LaTeX",
        )


def main() -> None:
    print("| what | seconds | MB | beside its peer |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for measure in (build, keys, kinds, group, large):
            if measure.__name__ in (sys.argv[1:] or [measure.__name__]):
                for name, cost, ratio in measure(Path(scratch)):
                    print(f"| {name} | {cost.seconds:.1f} | {cost.megabytes:.0f} | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
