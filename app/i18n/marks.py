"""Marks text for translation without translating it. Whoever shows such a text passes it through `_`."""

from typing import Self


def N_(message: str) -> str:
    """For a constant."""
    return message


class Message(str):
    """A sentence with values in it. It is the English text, and keeps what another language needs."""

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, /, **values: object) -> Self:
        message = super().__new__(cls, template.format_map(values))
        message.template, message.values = template, values
        return message

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, object]]:
        return (self.template,), self.values
