"""What several pages read from a request."""

from typing import Any

from flask import request

from loadcomp.errors import InputError, blaming
from loadcomp.formats.text import decode, parse_json
from loadcomp.server.context import actor
from loadcomp.services.signing import Credentials


def seen_version() -> int:
    """The version of the record that the form was made from."""
    return request.form.get("version", 0, int)


def credentials() -> Credentials:
    """From the form that the macro `forms.signing` makes."""
    return Credentials(actor().name, request.form.get("password", ""), request.form.get("reason", ""))


def new_password() -> str:
    password = request.form.get("password", "")
    if password != request.form.get("password_again"):
        raise InputError("the two passwords differ", path=("password_again",))
    return password


def json_body() -> Any:
    with blaming("the request"):
        return parse_json(decode(request.get_data()))
