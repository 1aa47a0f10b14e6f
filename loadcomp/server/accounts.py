"""The first visit, logging in and out, the master's list of users, and tokens."""

import re
from ipaddress import ip_address
from urllib.parse import urlsplit

from flask import Blueprint, flash, redirect, render_template, request, session, url_for

from loadcomp.errors import InputError, NotAllowedError
from loadcomp.server.access import needs
from loadcomp.server.context import UNUSABLE, Page, Problem, actor, instance
from loadcomp.services import tokens, users
from loadcomp.services.roles import ROLES, Account

blueprint = Blueprint("accounts", __name__)


@blueprint.route("/setup", methods=["GET", "POST"])
@needs("nobody")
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
@needs("nobody")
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
@needs("viewer")
def log_out() -> Page:
    session.clear()
    return redirect(url_for(".log_in"))


@blueprint.get("/users")
@needs("master")
def list_users(problem: Problem | None = None) -> str:
    return render_template(
        "users.html", users=users.list_users(instance(), actor()), roles=ROLES, problem=problem
    )


@blueprint.post("/users")
@needs("master")
def add_user() -> Page:
    name, role = request.form.get("name", ""), request.form.get("role", "")
    try:
        account = users.add_user(instance(), actor(), name, role, _new_password())
    except InputError as error:
        return list_users(Problem.of(error)), UNUSABLE
    flash(f"Added {account.name} as {account.role}.")
    return redirect(url_for(".list_users"))


@blueprint.get("/account")
@needs("viewer")
def show_account(problem: Problem | None = None, secret: str = "") -> str:
    listed = tokens.list_tokens(instance(), actor())
    return render_template("account.html", tokens=listed, secret=secret, problem=problem)


@blueprint.post("/account/tokens")
@needs("viewer")
def create_token() -> Page:
    try:
        return show_account(
            secret=tokens.create_token(instance(), actor(), request.form.get("name", "")).secret
        )
    except InputError as error:
        return show_account(Problem.of(error)), UNUSABLE


@blueprint.post("/account/tokens/<int:token_id>/revoke")
@needs("viewer")
def revoke_token(token_id: int) -> Page:
    tokens.revoke_token(instance(), actor(), token_id)
    flash("The token no longer works.")
    return redirect(url_for(".show_account"))


def _enter(account: Account) -> Page:
    session.clear()
    session["user"] = account.id
    wanted = request.args.get("next", "")
    return redirect(wanted if re.fullmatch(r"(/[\w-]+)+", wanted, re.ASCII) else url_for("ships.list_ships"))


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
