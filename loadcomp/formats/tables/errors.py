"""What is ambiguous is asked."""

from collections.abc import Iterable

from loadcomp.errors import InputError
from loadcomp.formats.tables.answers import option_of


class Question(InputError):  # noqa: N818
    """The table cannot be read without an answer.

    `answer` is the field of Answers that gives it and, where that is a mapping, `column` is the key.
    `cause` suits a page; the full text also names the command's option.
    """

    def __init__(
        self,
        cause: str,
        answer: str,
        *,
        column: str | None = None,
        choices: Iterable[str] = (),
        proposal: str | None = None,
        why: str = "",
    ) -> None:
        super().__init__(cause, path=(answer, column) if column else (answer,))
        self.answer = answer
        self.column = column
        self.choices = tuple(choices)
        self.proposal = proposal
        self.why = why

    def __str__(self) -> str:
        option = f"{option_of(self.answer)} {self.column + '=' if self.column else ''}"
        shown = [f'"{choice}"' if " " in choice else choice for choice in self.choices[:30]]
        text = f"{super().__str__()}; answer with {option}{'|'.join(shown) or 'VALUE'}"
        return f"{text}. Probably {self.proposal}: {self.why}" if self.proposal else text
