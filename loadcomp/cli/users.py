"""loadcomp user"""

import click

from loadcomp.cli.common import instance_option, open_instance, password_option, read_password
from loadcomp.services.roles import COMMAND_LINE, ROLES


@click.group()
def user() -> None:
    """The people who may log in and sign."""


@user.command()
@click.argument("name")
@click.option("--role", required=True, type=click.Choice(ROLES))
@password_option
@instance_option
def add(name: str, role: str, password_stdin: bool) -> None:
    """Add a user, with a signing key that only their password opens."""
    from loadcomp.services.users import add_user

    password = read_password(password_stdin, confirm=True)
    account = add_user(open_instance(), COMMAND_LINE, name, role, password)
    click.echo(f"Added {account.name} as {account.role}.")
