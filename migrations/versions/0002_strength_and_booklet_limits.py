"""Strength and booklet limits."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "decks",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("z_m", sa.Double(), nullable=False),
        sa.Column("max_load_t_m2", sa.Double(), nullable=True),
        sa.Column("max_mass_t", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_decks_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_decks")),
    )
    op.create_table(
        "hold_mass_limits",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("holds", sa.Text(), nullable=False),
        sa.Column("service", sa.Text(), nullable=False),
        sa.Column("draft_m", sa.Double(), nullable=False),
        sa.Column("max_mass_t", sa.Double(), nullable=False),
        sa.Column("min_mass_t", sa.Double(), nullable=False),
        sa.Column("tanks", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_hold_mass_limits_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_hold_mass_limits")),
    )
    op.create_table(
        "midship_members",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("area_m2", sa.Double(), nullable=False),
        sa.Column("z_m", sa.Double(), nullable=False),
        sa.Column("height_m", sa.Double(), nullable=False),
        sa.Column("count", sa.Double(), nullable=False),
        sa.Column("length_m", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_midship_members_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_midship_members")),
    )
    op.add_column("holds", sa.Column("max_load_t_m2", sa.Double(), nullable=True))
    op.add_column("holds", sa.Column("untrimmed_grain_moment_m4", sa.Double(), nullable=True))
    op.add_column("holds", sa.Column("shear_factor_aft", sa.Double(), nullable=True))
    op.add_column("holds", sa.Column("shear_factor_fwd", sa.Double(), nullable=True))
    op.add_column("tanks", sa.Column("max_density_t_m3", sa.Double(), nullable=True))
    op.add_column("tanks", sa.Column("barred_from_percent", sa.Double(), nullable=True))
    op.add_column("tanks", sa.Column("barred_to_percent", sa.Double(), nullable=True))
