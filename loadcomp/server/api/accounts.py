"""Users and tokens."""

from loadcomp.model.base import Section
from loadcomp.server.api.endpoints import endpoint
from loadcomp.server.context import actor, instance
from loadcomp.services import tokens, users
from loadcomp.services.roles import Account, Role
from loadcomp.services.tokens import NewToken, TokenName, TokenRecord


class NewUser(Section):
    name: str
    role: Role
    password: str


@endpoint("GET", "/me", "viewer")
def show_me() -> Account:
    """The user whom this token stands for."""
    return actor()


@endpoint("GET", "/users", "master")
def list_users() -> list[Account]:
    """Every user."""
    return users.list_users(instance(), actor())


@endpoint("POST", "/users", "master", 201)
def add_user(body: NewUser) -> Account:
    """Add a user."""
    return users.add_user(instance(), actor(), body.name, body.role, body.password)


@endpoint("GET", "/tokens", "viewer")
def list_tokens() -> list[TokenRecord]:
    """One's own tokens. The master sees everyone's."""
    return tokens.list_tokens(instance(), actor())


@endpoint("POST", "/tokens", "viewer", 201)
def create_token(body: TokenName) -> NewToken:
    """Make a token. Its secret is given only here."""
    return tokens.create_token(instance(), actor(), body.name)


@endpoint("DELETE", "/tokens/<int:token_id>", "viewer")
def revoke_token(token_id: int) -> None:
    """Revoke a token."""
    tokens.revoke_token(instance(), actor(), token_id)
