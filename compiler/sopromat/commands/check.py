"""`sopromat check`: validate, solve every variant, and write nothing."""

from argparse import Namespace

from sopromat import snapshot
from sopromat.commands.console import Console
from sopromat.commands.inputs import find_inputs, report_unfitted
from sopromat.commands.requests import asked_codes, read_file
from sopromat.commands.sweep import Tally, sweep
from sopromat.errors import InputError
from sopromat.messages import joined, msg
from sopromat.report.wording import check_wording


@snapshot.taken()
def run(options: Namespace, console: Console) -> None:
    inputs, checked = find_inputs(options.paths, console), set()
    for given in inputs:
        with console.reporting(given.path):
            file = read_file(given.path, console)
            check_wording(file)
            if (codes := asked_codes(file, given, options.variant, console)) == []:
                continue
            for problem in file.problems:
                if problem.path.resolve() not in checked:
                    checked.add(problem.path.resolve())
                    tally = Tally()
                    for rows in sweep(problem, codes if problem.variants else None, console):
                        tally.add(rows)
                    for fatal, fault in tally.findings(problem.path):
                        console.fail(InputError(fault)) if fatal else console.warn(fault)
                    if problem.variants or not tally.counts:
                        console.tell(joined(": ", [problem.path, tally.summary if problem.variants else msg("ok")]))
    report_unfitted(inputs, options.variant, console)
