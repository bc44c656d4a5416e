"""A lecturer's script on the public API. It prints one line of JSON for each file and variant that it solves."""

import json
import sys
from itertools import islice
from pathlib import Path

import sopromat

problems, out = Path(sys.argv[1]), Path(sys.argv[2])
for path in sorted(problems.rglob("*.toml")):
    try:
        problem = sopromat.load(path)
    except sopromat.InputError as error:
        assert isinstance(error, sopromat.SopromatError) and "coursework" in str(error)
        continue
    codes = list(problem.variants())
    for code in list(islice(codes, 0, None, len(codes) // 9 or 1)) or [None]:
        solution = sopromat.solve(problem, variant=code)
        line = {"file": problem.path.relative_to(problems).as_posix(), "kind": solution.problem.kind}
        print(json.dumps(line | {"variant": solution.variant, "answers": solution.answers}))

beam = sopromat.solve(sopromat.load(problems / "examples" / "variants-beam.toml"), "1835")
assert sopromat.render(beam, out, to="tex") == [out / "variants-beam-1835.tex"]
assert sopromat.render(beam, out=out, to=["tex"], engine="typst", name="mine", language="en") == [out / "mine.tex"]
assert isinstance(sopromat.__version__, str) and isinstance(beam, sopromat.Solution)
assert isinstance(beam.problem, sopromat.Problem)
