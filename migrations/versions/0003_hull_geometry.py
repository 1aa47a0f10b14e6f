"""Hull geometry."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "deck_line",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("x_m", sa.Double(), nullable=False),
        sa.Column("z_m", sa.Double(), nullable=False),
        sa.Column("half_breadth_m", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_deck_line_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_deck_line")),
    )
    op.create_table(
        "offsets",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("x_m", sa.Double(), nullable=False),
        sa.Column("z_m", sa.Double(), nullable=False),
        sa.Column("half_breadth_m", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_offsets_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_offsets")),
    )
    op.create_table(
        "openings",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("x_m", sa.Double(), nullable=False),
        sa.Column("y_m", sa.Double(), nullable=False),
        sa.Column("z_m", sa.Double(), nullable=False),
        sa.Column("sides", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_openings_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_openings")),
    )
    op.create_table(
        "profile",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("part", sa.Text(), nullable=False),
        sa.Column("x_m", sa.Double(), nullable=False),
        sa.Column("z_m", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_profile_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_profile")),
    )
    op.add_column("holds", sa.Column("y_port_m", sa.Double(), nullable=True))
    op.add_column("holds", sa.Column("y_starboard_m", sa.Double(), nullable=True))
    op.add_column("holds", sa.Column("z_bottom_m", sa.Double(), nullable=True))
    op.add_column("holds", sa.Column("z_top_m", sa.Double(), nullable=True))
    op.add_column("holds", sa.Column("mesh", sa.Text(), nullable=True))
    op.add_column("holds", sa.Column("permeability", sa.Double(), nullable=True))
    op.add_column("holds", sa.Column("filled_grain_moment_m4", sa.Double(), nullable=True))
    op.add_column("tanks", sa.Column("y_port_m", sa.Double(), nullable=True))
    op.add_column("tanks", sa.Column("y_starboard_m", sa.Double(), nullable=True))
    op.add_column("tanks", sa.Column("z_bottom_m", sa.Double(), nullable=True))
    op.add_column("tanks", sa.Column("z_top_m", sa.Double(), nullable=True))
    op.add_column("tanks", sa.Column("mesh", sa.Text(), nullable=True))
    op.add_column("tanks", sa.Column("permeability", sa.Double(), nullable=True))
