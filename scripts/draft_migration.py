"""Write the migration that takes the last schema to the present models, for its author to read and finish.

python scripts/draft_migration.py "midship members"
"""

import sys
from typing import Any, Literal

from alembic.autogenerate import produce_migrations, render_python_code
from alembic.operations.ops import UpgradeOps
from alembic.runtime.migration import MigrationContext

from loadcomp.locations import MIGRATIONS
from loadcomp.services.instance import Instance  # noqa: F401  (brings in every table)
from loadcomp.store.base import Base, UtcDateTime
from loadcomp.store.database import Database
from loadcomp.store.schema import upgrade_to

_TEMPLATE = '''"""{title}."""

import sqlalchemy as sa
from alembic import op

revision = "{number:04}"
down_revision = {previous!r}


def upgrade() -> None:
{steps}
'''


def _plain_types(kind: str, item: Any, _: object) -> str | Literal[False]:
    """A migration must not import our code, which goes on changing."""
    return "sa.DateTime()" if kind == "type" and isinstance(item, UtcDateTime) else False


def main(title: str) -> None:
    with Database("sqlite://").engine.connect() as connection:
        upgrade_to(connection, "head")
        context = MigrationContext.configure(connection)
        previous = context.get_current_revision()
        changes = produce_migrations(context, Base.metadata).upgrade_ops or UpgradeOps()
    code = render_python_code(changes, render_item=_plain_types)
    steps = "\n".join(line for line in code.splitlines() if "# ###" not in line)
    number = int(previous or 0) + 1
    path = MIGRATIONS / "versions" / f"{number:04}_{title.replace(' ', '_')}.py"
    path.write_text(
        _TEMPLATE.format(title=title.capitalize(), number=number, previous=previous, steps=steps), "utf-8"
    )
    print(f"Wrote {path}. Read it, and run ruff format on it.")


if __name__ == "__main__":
    main(sys.argv[1])
