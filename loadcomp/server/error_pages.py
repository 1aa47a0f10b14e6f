"""Errors that no form shows, each as a page that says what happened."""

from flask import Blueprint, render_template
from flask_wtf.csrf import CSRFError
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from loadcomp.errors import ConflictError, InputError, LoadcompError, NotAllowedError, NotFoundError
from loadcomp.server.context import CONFLICT, MAX_REQUEST_BYTES, UNUSABLE, Page

blueprint = Blueprint("errors", __name__)

_STATUSES = ((NotFoundError, 404), (NotAllowedError, 403), (ConflictError, CONFLICT), (InputError, UNUSABLE))


@blueprint.app_errorhandler(LoadcompError)
def refused(error: LoadcompError) -> Page:
    status = next((status for kind, status in _STATUSES if isinstance(error, kind)), 503)
    return render_template("error.html", message=str(error)), status


@blueprint.app_errorhandler(HTTPException)
def failed(error: HTTPException) -> Page:
    message = error.description
    if isinstance(error, CSRFError):
        message = (
            "This form is from an earlier login, or from another site. Nothing was changed. Open "
            "the page again."
        )
    elif isinstance(error, RequestEntityTooLarge):
        message = f"What was sent is larger than the limit of {MAX_REQUEST_BYTES // 10**6} MB."
    return render_template("error.html", message=message), error.code or 500
