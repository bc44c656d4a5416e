"""python -m audit: the large audit. It exits with 1 if it finds a fault."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from pathlib import Path

from tqdm import tqdm

from audit.sample import specimens, with_engines
from audit.specimens import Specimen, examine
from audit.tally import Tally
from sopromat.report import latex


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m audit", description="Audit numbers, words, figures and pages.")
    parser.add_argument("--solutions", type=int, default=2000, metavar="N", help="solutions to read (2000)")
    parser.add_argument("--documents", type=int, default=200, metavar="N", help="documents to typeset (200)")
    parser.add_argument("--seed", type=int, default=1, metavar="S", help="chooses the sample (1)")
    parser.add_argument("--out", type=Path, default=Path("build/audit"), help="where generated problems are kept")
    options = parser.parse_args(arguments)
    engines = ["latex", "typst"] if latex.is_usable() else ["typst"]
    if options.documents and "latex" not in engines:
        print("pdfLaTeX with Russian fonts is not installed, so only Typst's pages are audited.")
    counts = Counter({"formulas not read": 0})
    rules = Counter[str]()
    stream = specimens(options.seed, options.out)
    for specimen, tally in _audit(stream, options.solutions, options.documents, engines):
        counts.update(tally.counts)
        rules.update(fault.rule for fault in tally.faults)
        if tally.faults:
            tqdm.write("\n  ".join([specimen.command, *(f"{rule}: {detail}" for rule, detail in tally.faults)]))
    for name, number in [*sorted(counts.items()), ("faults", rules.total()), *rules.most_common()]:
        print(f"{number:>9}  {name}")
    return 1 if rules else 0


def _audit(
    stream: Iterator[Specimen], solutions: int, documents: int, engines: list[str]
) -> Iterator[tuple[Specimen, Tally]]:
    """A generated problem that the product refuses is replaced, so that the counts are reached."""
    with ProcessPoolExecutor() as pool, tqdm(total=max(solutions, documents), disable=None, leave=False) as progress:
        while (wanted := max(solutions, documents)) > 0:
            chosen = with_engines(list(islice(stream, wanted)), max(documents, 0), engines)
            for specimen, tally in zip(chosen, pool.map(examine, chosen), strict=True):
                done = bool(tally.faults or tally.counts["solutions"])
                solutions -= done
                documents -= bool(specimen.engine and (done or tally.counts["documents"]))
                progress.update(done)
                yield specimen, tally


if __name__ == "__main__":
    sys.exit(main())
