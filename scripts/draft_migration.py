"""Write the migration that takes the last schema to the present models, for its author to read and finish.

python scripts/draft_migration.py "midship members"

Where `batch_alter_table` rebuilds a table that has an id, give it
`table_kwargs={"sqlite_autoincrement": True}`. Never rewrite what is signed: the log holds its hashes.
"""

import sys
from typing import Any, Literal

from alembic.autogenerate import produce_migrations, render_python_code
from alembic.operations.ops import CreateTableOp, MigrateOperation, UpgradeOps
from alembic.runtime.migration import MigrationContext
from sqlalchemy import Column, Table, UniqueConstraint, create_engine

from loadcomp.locations import MIGRATIONS
from loadcomp.store.base import Base, UtcDateTime
from loadcomp.store.schema import upgrade_to
from loadcomp.store.ship_data import SQL_TABLES

_TEMPLATE = '''"""{title}."""

import sqlalchemy as sa
from alembic import op

revision = "{number:04}"
down_revision = {previous!r}


def upgrade() -> None:
{steps}
'''


def _created(table: Table) -> str:
    """As one would write it by hand: each key beside its column, and the names left to the convention."""
    parts = [repr(table.name), *map(_column, table.columns)]
    for constraint in table.constraints:
        if isinstance(constraint, UniqueConstraint) and len(constraint.columns) > 1:
            parts.append(f"sa.UniqueConstraint({str(constraint.columns.keys())[1:-1]})")
    parts += (f"sa.Index(None, {str(i.columns.keys())[1:-1]})" for i in table.indexes if len(i.columns) > 1)
    parts += (f"{option}={value!r}" for option, value in table.dialect_kwargs.items())
    return f"    # {_purpose(table)}\n    op.create_table({', '.join(parts)},)"


def _column(column: Column[Any]) -> str:
    kind = column.type.impl_instance if isinstance(column.type, UtcDateTime) else column.type
    parts = [repr(column.name), f"sa.{type(kind).__name__}"]
    parts += (f"sa.ForeignKey({key.target_fullname!r})" for key in column.foreign_keys)
    parts += (f"{option}=True" for option in ("primary_key", "unique", "index") if getattr(column, option))
    parts += ["nullable=False"] * (not column.nullable and not column.primary_key)
    parts += ["autoincrement=False"] * (column.autoincrement is False)
    return f"sa.Column({', '.join(parts)})"


def _purpose(table: Table) -> str:
    models = (mapper.class_ for mapper in Base.registry.mappers if mapper.local_table is table)
    return next((str(model.__doc__) for model in models), f"The rows of {table.name}.csv.")


def _plain_types(kind: str, item: Any, _: object) -> str | Literal[False]:
    """A migration must not import our code, which goes on changing."""
    return "sa.DateTime()" if kind == "type" and isinstance(item, UtcDateTime) else False


def _steps(changes: list[MigrateOperation]) -> str:
    new = [Base.metadata.tables[step.table_name] for step in changes if isinstance(step, CreateTableOp)]
    steps = [_created(table) for table in sorted(new, key=lambda table: table.name in SQL_TABLES)]
    names = {table.name for table in new}
    if rest := [step for step in changes if getattr(step, "table_name", None) not in names]:
        code = render_python_code(UpgradeOps(rest), render_as_batch=True, render_item=_plain_types)
        steps.append("\n".join(line for line in code.splitlines() if "# ###" not in line))
    return "\n\n".join(steps) or "    pass"


def main(title: str) -> None:
    with create_engine("sqlite://").connect() as connection:
        upgrade_to(connection, "head")
        context = MigrationContext.configure(connection)
        previous = context.get_current_revision()
        changes = produce_migrations(context, Base.metadata).upgrade_ops or UpgradeOps()
    number = int(previous or 0) + 1
    path = MIGRATIONS / "versions" / f"{number:04}_{title.replace(' ', '_')}.py"
    text = _TEMPLATE.format(
        title=title.capitalize(), number=number, previous=previous, steps=_steps(changes.ops)
    )
    path.write_text(text, "utf-8", newline="\n")
    print(f"Wrote {path}. Read it, and run ruff format on it.")


if __name__ == "__main__":
    main(sys.argv[1])
