"""The documents that a problem file or a coursework makes: solutions, task sheets and handouts."""

from collections.abc import Callable
from dataclasses import replace

from sopromat.coursework import CourseworkFile
from sopromat.errors import InputError, Refusal
from sopromat.problem import ProblemFile
from sopromat.report import tex
from sopromat.report.body import ROOM, Body, Page
from sopromat.report.handouts import write_handout
from sopromat.report.language import language_for
from sopromat.report.style import Style
from sopromat.report.wording import check_wording
from sopromat.source.roster import Student


def write_body(
    file: ProblemFile | CourseworkFile,
    code: str | None,
    style: Style,
    sheet: str = "solution",
    student: Student | None = None,
) -> Callable[[float], Body]:
    """The body for a text of any width in ems: Word's larger type breaks formulas elsewhere than the PDF's."""
    check_wording(file, style)
    if student:
        try:
            tex.escape(student.name + student.group)
        except Refusal as refusal:
            raise InputError(replace(student.place, message=refusal.message, mend=refusal.mend)) from None
    report = file.head.report
    language = language_for(style, report.language, file.document)
    code = code or (file.variants.first if file.variants else None)

    def for_room(room: float = ROOM) -> Body:
        body = Body(language, style.templates, file.head.title or file.path.stem, framed=report.page_frame, room=room)
        if sheet == "handout":
            body.layout = "handout"
            body.text = "\\newpage\n\n".join(write_handout(body, one) for one in file.problems if one.variants)
        elif isinstance(file, CourseworkFile):
            body.text = _coursework(body, file, code, sheet, student)
        else:
            body.text = _task(body, file, code, sheet, student)
        return body

    return for_room


def _task(body: Body, file: ProblemFile, code: str | None, sheet: str, student: Student | None, number: int = 0) -> str:
    solved = file.solve(file.variant(code if file.variants else None), worked=True)
    return Page(body, solved.model.report.digits).render(
        f"{file.kind_name}.tex.j2",
        problem=solved.model,
        data=solved.data,
        w=solved.working,
        variant=solved.variant,
        sheet=sheet,
        student=student,
        task_number=number,
    )


def _coursework(body: Body, file: CourseworkFile, code: str | None, sheet: str, student: Student | None) -> str:
    numbered = list(enumerate(file.problems, 1))
    body.layout = "coursework" if sheet == "solution" else "solution"
    # The data sheet draws nothing, so it leaves the figures' numbers to the tasks.
    data = [_task(body, problem, code, "data", None, number) for number, problem in numbered if sheet == "solution"]
    tasks = [_task(body, problem, code, sheet, None, number) for number, problem in numbered]
    heads = [file.head, *(problem.head for problem in file.problems)]
    notices = list(dict.fromkeys(one.notice for one in heads if one.notice))
    context = {"work": file.head, "code": code, "student": student, "sheet": sheet, "notices": notices}
    return Page(body, file.head.report.digits).render("coursework.tex.j2", data=data, tasks=tasks, **context)
