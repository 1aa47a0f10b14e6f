"""Runs the migrations on the connection that loadcomp hands over."""

from alembic import context

from loadcomp.store.base import Base

# The metadata only names the constraints.
context.configure(
    connection=context.config.attributes["connection"], target_metadata=Base.metadata, transactional_ddl=True
)
with context.begin_transaction():
    context.run_migrations()
