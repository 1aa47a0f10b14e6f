"""The first visit, logging in and out, and the master's list of users."""

from dataclasses import dataclass
from ipaddress import ip_address
from urllib.parse import urlsplit

from flask import Blueprint, Flask, flash, redirect, render_template, request, session, url_for
from flask_login import LoginManager, current_user, login_user, logout_user

from loadcomp.errors import InputError, NotAllowedError
from loadcomp.server.context import UNUSABLE, Page, Problem, actor, instance
from loadcomp.services import users
from loadcomp.services.roles import ROLES, Account

blueprint = Blueprint("accounts", __name__)

_OPEN_TO_ALL = {"static", "accounts.first_visit", "accounts.log_in"}


@dataclass(frozen=True)
class _Visitor:
    """An account as Flask-Login wants it."""

    account: Account
    is_authenticated = True
    is_active = True
    is_anonymous = False

    def get_id(self) -> str:
        return str(self.account.id)


def require_logins(app: Flask) -> None:
    """For every route but the few named here, so that a new one cannot be left open by oversight."""

    def load(user_id: str) -> _Visitor | None:
        account = users.find_account(instance(), int(user_id))
        return _Visitor(account) if account else None

    def gate() -> Page | None:
        if request.endpoint in _OPEN_TO_ALL or current_user.is_authenticated:
            return None
        return redirect(url_for("accounts.log_in"))

    LoginManager(app).user_loader(load)
    app.before_request(gate)


@blueprint.route("/setup", methods=["GET", "POST"])
def first_visit() -> Page:
    if users.has_users(instance()):
        return redirect(url_for(".log_in"))
    if not (
        _is_this_computer(request.remote_addr) and _is_this_computer(urlsplit(request.host_url).hostname)
    ):
        raise NotAllowedError(
            "the master's account is created on the computer that runs loadcomp: open 127.0.0.1 "
            "there, or run "
            "`loadcomp user add NAME --role master`"
        )
    if request.method != "POST":
        return render_template("first_visit.html")
    try:
        return _enter(users.create_first_master(instance(), request.form.get("name", ""), _new_password()))
    except InputError as error:
        return render_template("first_visit.html", problem=Problem.of(error)), UNUSABLE


@blueprint.route("/login", methods=["GET", "POST"])
def log_in() -> Page:
    if not users.has_users(instance()):
        return redirect(url_for(".first_visit"))
    if request.method != "POST":
        return render_template("log_in.html")
    try:
        return _enter(
            users.log_in(instance(), request.form.get("name", ""), request.form.get("password", ""))
        )
    except InputError as error:
        return render_template("log_in.html", problem=Problem.of(error)), UNUSABLE


@blueprint.post("/logout")
def log_out() -> Page:
    logout_user()
    return redirect(url_for(".log_in"))


@blueprint.get("/users")
def list_users(problem: Problem | None = None) -> str:
    return render_template(
        "users.html", users=users.list_users(instance(), actor()), roles=ROLES, problem=problem
    )


@blueprint.post("/users")
def add_user() -> Page:
    name, role = request.form.get("name", ""), request.form.get("role", "")
    try:
        account = users.add_user(instance(), actor(), name, role, _new_password())
    except InputError as error:
        return list_users(Problem.of(error)), UNUSABLE
    flash(f"Added {account.name} as {account.role}.")
    return redirect(url_for(".list_users"))


def _enter(account: Account) -> Page:
    session.clear()
    login_user(_Visitor(account))
    return redirect(url_for("ships.list_ships"))


def _new_password() -> str:
    password = request.form.get("password", "")
    if password != request.form.get("password_again"):
        raise InputError("the two passwords differ", path=("password_again",))
    return password


def _is_this_computer(address: str | None) -> bool:
    try:
        return address == "localhost" or ip_address(address or "").is_loopback
    except ValueError:
        return False
