"""First schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "authorities",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("certificate_pem", sa.Text(), nullable=False),
        sa.Column("chain_pem", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_authorities")),
        sa.UniqueConstraint("fingerprint", name=op.f("uq_authorities_fingerprint")),
    )
    op.create_table(
        "failed_logins",
        sa.Column("name_key", sa.Text(), nullable=False),
        sa.Column("count", sa.Integer(), nullable=False),
        sa.Column("last_at", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("name_key", name=op.f("pk_failed_logins")),
    )
    op.create_table(
        "fleet_ships",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("name_key", sa.Text(), nullable=False),
        sa.Column("trust_pem", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_fleet_ships")),
        sa.UniqueConstraint("name_key", name=op.f("uq_fleet_ships_name_key")),
    )
    op.create_table(
        "log_entries",
        sa.Column("number", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("at", sa.DateTime(), nullable=False),
        sa.Column("actor", sa.Text(), nullable=False),
        sa.Column("event", sa.Text(), nullable=False),
        sa.Column("details", sa.Text(), nullable=False),
        sa.Column("sha256", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("number", name=op.f("pk_log_entries")),
    )
    op.create_table(
        "vessels",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("name_key", sa.Text(), nullable=False),
        sa.Column("imo", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_vessels")),
        sa.UniqueConstraint("name_key", name=op.f("uq_vessels_name_key")),
    )
    op.create_table(
        "ship_revisions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("vessel_id", sa.Integer(), nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("fingerprint", sa.Text(), nullable=False),
        sa.Column("particulars", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("imported_at", sa.DateTime(), nullable=False),
        sa.Column("imported_by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(["vessel_id"], ["vessels.id"], name=op.f("fk_ship_revisions_vessel_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_ship_revisions")),
        sa.UniqueConstraint("vessel_id", "number", name=op.f("uq_ship_revisions_vessel_id_number")),
    )
    op.create_table(
        "templates",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("vessel_id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("content", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(["vessel_id"], ["vessels.id"], name=op.f("fk_templates_vessel_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_templates")),
        sa.UniqueConstraint("vessel_id", "kind", "name", name=op.f("uq_templates_vessel_id_kind_name")),
    )
    op.create_table(
        "users",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("name_key", sa.Text(), nullable=False),
        sa.Column("role", sa.Text(), nullable=False),
        sa.Column("sealed_key", sa.Text(), nullable=False),
        sa.Column("certificate_pem", sa.Text(), nullable=False),
        sa.Column("authority_id", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("has_left", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["authority_id"], ["authorities.id"], name=op.f("fk_users_authority_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_users")),
        sa.UniqueConstraint("name_key", name=op.f("uq_users_name_key")),
    )
    op.create_table(
        "voyages",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("vessel_id", sa.Integer(), nullable=False),
        sa.Column("number", sa.Text(), nullable=False),
        sa.Column("departure_port", sa.Text(), nullable=False),
        sa.Column("arrival_port", sa.Text(), nullable=False),
        sa.Column("departure_date", sa.Date(), nullable=True),
        sa.Column("arrival_date", sa.Date(), nullable=True),
        sa.Column("departure_locode", sa.Text(), server_default="", nullable=False),
        sa.Column("arrival_locode", sa.Text(), server_default="", nullable=False),
        sa.Column("departure_zone", sa.Text(), server_default="", nullable=False),
        sa.Column("arrival_zone", sa.Text(), server_default="", nullable=False),
        sa.Column("passage", sa.JSON(none_as_null=True), nullable=True),
        sa.ForeignKeyConstraint(["vessel_id"], ["vessels.id"], name=op.f("fk_voyages_vessel_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_voyages")),
        sa.UniqueConstraint("vessel_id", "number", name=op.f("uq_voyages_vessel_id_number")),
    )
    op.create_index(op.f("ix_voyages_vessel_id_id"), "voyages", ["vessel_id", "id"], unique=False)
    op.create_table(
        "bonjean",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("x_m", sa.Double(), nullable=False),
        sa.Column("draft_m", sa.Double(), nullable=False),
        sa.Column("area_m2", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_bonjean_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_bonjean")),
    )
    op.create_table(
        "certificates",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("authority_id", sa.Integer(), nullable=False),
        sa.Column("certificate_pem", sa.Text(), nullable=False),
        sa.Column("revoked_from", sa.DateTime(), nullable=True),
        sa.Column("revocation_reason", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["authority_id"], ["authorities.id"], name=op.f("fk_certificates_authority_id")
        ),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_certificates_user_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_certificates")),
    )
    op.create_index(op.f("ix_certificates_user_id"), "certificates", ["user_id"], unique=False)
    op.create_table(
        "conditions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("voyage_id", sa.Integer(), nullable=False),
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("predecessor_id", sa.Integer(), nullable=True),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("service", sa.Text(), nullable=False),
        sa.Column("content", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("unfinished", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("position", sa.Integer(), server_default="0", nullable=False),
        sa.Column("verdict", sa.Text(), nullable=True),
        sa.Column("displacement_t", sa.Double(), nullable=True),
        sa.Column("gm_m", sa.Double(), nullable=True),
        sa.Column("kg_reserve_m", sa.Double(), nullable=True),
        sa.Column("unexplained_t", sa.Double(), nullable=True),
        sa.Column("is_marginal", sa.Boolean(), nullable=False),
        sa.Column("saved_at", sa.DateTime(), nullable=False),
        sa.Column("saved_by", sa.Text(), nullable=False),
        sa.Column("signed_at", sa.DateTime(), nullable=True),
        sa.ForeignKeyConstraint(
            ["predecessor_id"], ["conditions.id"], name=op.f("fk_conditions_predecessor_id")
        ),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_conditions_ship_revision_id")
        ),
        sa.ForeignKeyConstraint(["voyage_id"], ["voyages.id"], name=op.f("fk_conditions_voyage_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_conditions")),
        sa.UniqueConstraint("predecessor_id", name=op.f("uq_conditions_predecessor_id")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_conditions_voyage_id"), "conditions", ["voyage_id"], unique=False)
    op.create_table(
        "container_stacks",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("bay", sa.Double(), nullable=False),
        sa.Column("row", sa.Double(), nullable=False),
        sa.Column("first_tier", sa.Double(), nullable=False),
        sa.Column("last_tier", sa.Double(), nullable=False),
        sa.Column("length_ft", sa.Double(), nullable=False),
        sa.Column("x_m", sa.Double(), nullable=False),
        sa.Column("y_m", sa.Double(), nullable=False),
        sa.Column("base_z_m", sa.Double(), nullable=False),
        sa.Column("max_mass_t", sa.Double(), nullable=True),
        sa.Column("deck", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_container_stacks_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_container_stacks")),
    )
    op.create_table(
        "cross_curves",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("trim_m", sa.Double(), nullable=True),
        sa.Column("displacement_t", sa.Double(), nullable=True),
        sa.Column("draft_m", sa.Double(), nullable=True),
        sa.Column("heel_deg", sa.Double(), nullable=False),
        sa.Column("kn_m", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_cross_curves_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_cross_curves")),
    )
    op.create_table(
        "deck_edge_angles",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("trim_m", sa.Double(), nullable=True),
        sa.Column("displacement_t", sa.Double(), nullable=True),
        sa.Column("draft_m", sa.Double(), nullable=True),
        sa.Column("angle_deg", sa.Double(), nullable=False),
        sa.Column("opening", sa.Text(), nullable=True),
        sa.Column("side", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_deck_edge_angles_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_deck_edge_angles")),
    )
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
        "flooding_angles",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("trim_m", sa.Double(), nullable=True),
        sa.Column("displacement_t", sa.Double(), nullable=True),
        sa.Column("draft_m", sa.Double(), nullable=True),
        sa.Column("angle_deg", sa.Double(), nullable=False),
        sa.Column("opening", sa.Text(), nullable=True),
        sa.Column("side", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_flooding_angles_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_flooding_angles")),
    )
    op.create_table(
        "frames",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("frame", sa.Text(), nullable=False),
        sa.Column("x_m", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_frames_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_frames")),
    )
    op.create_table(
        "heel_corrections",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("tank", sa.Text(), nullable=False),
        sa.Column("heel_deg", sa.Double(), nullable=False),
        sa.Column("level_m", sa.Double(), nullable=False),
        sa.Column("correction_m", sa.Double(), nullable=True),
        sa.Column("correction_m3", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_heel_corrections_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_heel_corrections")),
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
        "hold_tables",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("level_m", sa.Double(), nullable=False),
        sa.Column("volume_m3", sa.Double(), nullable=False),
        sa.Column("lcg_m", sa.Double(), nullable=False),
        sa.Column("tcg_m", sa.Double(), nullable=False),
        sa.Column("vcg_m", sa.Double(), nullable=False),
        sa.Column("hold", sa.Text(), nullable=False),
        sa.Column("grain_moment_m4", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_hold_tables_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_hold_tables")),
    )
    op.create_table(
        "holds",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("x_aft_m", sa.Double(), nullable=True),
        sa.Column("x_fwd_m", sa.Double(), nullable=True),
        sa.Column("y_port_m", sa.Double(), nullable=True),
        sa.Column("y_starboard_m", sa.Double(), nullable=True),
        sa.Column("z_bottom_m", sa.Double(), nullable=True),
        sa.Column("z_top_m", sa.Double(), nullable=True),
        sa.Column("mesh", sa.Text(), nullable=True),
        sa.Column("permeability", sa.Double(), nullable=True),
        sa.Column("max_load_t_m2", sa.Double(), nullable=True),
        sa.Column("filled_grain_moment_m4", sa.Double(), nullable=True),
        sa.Column("untrimmed_grain_moment_m4", sa.Double(), nullable=True),
        sa.Column("shear_factor_aft", sa.Double(), nullable=True),
        sa.Column("shear_factor_fwd", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_holds_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_holds")),
    )
    op.create_table(
        "hydrostatics",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("trim_m", sa.Double(), nullable=True),
        sa.Column("draft_m", sa.Double(), nullable=False),
        sa.Column("displacement_t", sa.Double(), nullable=False),
        sa.Column("lcb_m", sa.Double(), nullable=False),
        sa.Column("lcf_m", sa.Double(), nullable=False),
        sa.Column("kb_m", sa.Double(), nullable=True),
        sa.Column("kmt_m", sa.Double(), nullable=False),
        sa.Column("mct_tm_cm", sa.Double(), nullable=False),
        sa.Column("tpc_t_cm", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_hydrostatics_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_hydrostatics")),
    )
    op.create_table(
        "lightship",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("x_aft_m", sa.Double(), nullable=False),
        sa.Column("x_fwd_m", sa.Double(), nullable=False),
        sa.Column("mass_t", sa.Double(), nullable=False),
        sa.Column("lcg_m", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_lightship_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_lightship")),
    )
    op.create_table(
        "logins",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("sha256", sa.Text(), nullable=False),
        sa.Column("address", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("used_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_logins_user_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_logins")),
        sa.UniqueConstraint("sha256", name=op.f("uq_logins_sha256")),
    )
    op.create_index(op.f("ix_logins_user_id"), "logins", ["user_id"], unique=False)
    op.create_table(
        "max_kg",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("trim_m", sa.Double(), nullable=True),
        sa.Column("curve", sa.Text(), nullable=False),
        sa.Column("draft_m", sa.Double(), nullable=False),
        sa.Column("kg_m", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_max_kg_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_max_kg")),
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
    op.create_table(
        "min_gm",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("trim_m", sa.Double(), nullable=True),
        sa.Column("curve", sa.Text(), nullable=False),
        sa.Column("draft_m", sa.Double(), nullable=False),
        sa.Column("gm_m", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_min_gm_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_min_gm")),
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
    op.create_table(
        "setups",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("ship_revision_id", sa.Integer(), nullable=True),
        sa.Column("particulars", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("saved_at", sa.DateTime(), nullable=False),
        sa.Column("saved_by", sa.Text(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_setups_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_setups")),
    )
    op.create_table(
        "ship_files",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_ship_files_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "name", name=op.f("pk_ship_files")),
    )
    op.create_table(
        "strength_limits",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("service", sa.Text(), nullable=False),
        sa.Column("label", sa.Text(), nullable=False),
        sa.Column("x_m", sa.Double(), nullable=False),
        sa.Column("shear_min_kn", sa.Double(), nullable=False),
        sa.Column("shear_max_kn", sa.Double(), nullable=False),
        sa.Column("bending_min_knm", sa.Double(), nullable=False),
        sa.Column("bending_max_knm", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_strength_limits_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_strength_limits")),
    )
    op.create_table(
        "tank_tables",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("trim_m", sa.Double(), nullable=True),
        sa.Column("level_m", sa.Double(), nullable=False),
        sa.Column("volume_m3", sa.Double(), nullable=False),
        sa.Column("lcg_m", sa.Double(), nullable=False),
        sa.Column("tcg_m", sa.Double(), nullable=False),
        sa.Column("vcg_m", sa.Double(), nullable=False),
        sa.Column("tank", sa.Text(), nullable=False),
        sa.Column("inertia_m4", sa.Double(), nullable=False),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_tank_tables_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_tank_tables")),
    )
    op.create_table(
        "tanks",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("id", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("x_aft_m", sa.Double(), nullable=True),
        sa.Column("x_fwd_m", sa.Double(), nullable=True),
        sa.Column("y_port_m", sa.Double(), nullable=True),
        sa.Column("y_starboard_m", sa.Double(), nullable=True),
        sa.Column("z_bottom_m", sa.Double(), nullable=True),
        sa.Column("z_top_m", sa.Double(), nullable=True),
        sa.Column("mesh", sa.Text(), nullable=True),
        sa.Column("permeability", sa.Double(), nullable=True),
        sa.Column("group", sa.Text(), nullable=False),
        sa.Column("density_t_m3", sa.Double(), nullable=False),
        sa.Column("ullage_reference_m", sa.Double(), nullable=True),
        sa.Column("inertia_5deg_m4", sa.Double(), nullable=True),
        sa.Column("max_density_t_m3", sa.Double(), nullable=True),
        sa.Column("barred_from_percent", sa.Double(), nullable=True),
        sa.Column("barred_to_percent", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_tanks_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_tanks")),
    )
    op.create_table(
        "tokens",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("user_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("sha256", sa.Text(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["user_id"], ["users.id"], name=op.f("fk_tokens_user_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_tokens")),
        sa.UniqueConstraint("sha256", name=op.f("uq_tokens_sha256")),
    )
    op.create_index(op.f("ix_tokens_user_id"), "tokens", ["user_id"], unique=False)
    op.create_table(
        "windage",
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("draft_m", sa.Double(), nullable=False),
        sa.Column("area_m2", sa.Double(), nullable=False),
        sa.Column("centre_z_m", sa.Double(), nullable=False),
        sa.Column("underwater_centre_z_m", sa.Double(), nullable=True),
        sa.Column("lwl_m", sa.Double(), nullable=True),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_windage_ship_revision_id")
        ),
        sa.PrimaryKeyConstraint("ship_revision_id", "position", name=op.f("pk_windage")),
    )
    op.create_table(
        "setup_sources",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("setup_id", sa.Integer(), nullable=False),
        sa.Column("file_name", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("answers", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("confirmed_csv", sa.LargeBinary(), nullable=True),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["setup_id"], ["setups.id"], name=op.f("fk_setup_sources_setup_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_setup_sources")),
    )
    op.create_index(op.f("ix_setup_sources_setup_id"), "setup_sources", ["setup_id"], unique=False)
    op.create_table(
        "signed_documents",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("voyage_id", sa.Integer(), nullable=True),
        sa.Column("condition_id", sa.Integer(), nullable=True),
        sa.Column("signer_id", sa.Integer(), nullable=True),
        sa.Column("countersigns_id", sa.Integer(), nullable=True),
        sa.Column("signer_name", sa.Text(), nullable=False),
        sa.Column("signer_role", sa.Text(), nullable=False),
        sa.Column("signed_at", sa.DateTime(), nullable=False),
        sa.Column("reason", sa.Text(), nullable=False),
        sa.Column("exceptions", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("record", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("figures", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("sha256", sa.Text(), nullable=False),
        sa.Column("pdf", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["condition_id"], ["conditions.id"], name=op.f("fk_signed_documents_condition_id")
        ),
        sa.ForeignKeyConstraint(
            ["countersigns_id"], ["signed_documents.id"], name=op.f("fk_signed_documents_countersigns_id")
        ),
        sa.ForeignKeyConstraint(["signer_id"], ["users.id"], name=op.f("fk_signed_documents_signer_id")),
        sa.ForeignKeyConstraint(["voyage_id"], ["voyages.id"], name=op.f("fk_signed_documents_voyage_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_signed_documents")),
        sa.UniqueConstraint("countersigns_id", name=op.f("uq_signed_documents_countersigns_id")),
        sa.UniqueConstraint("sha256", name=op.f("uq_signed_documents_sha256")),
    )
    op.create_index(
        op.f("ix_signed_documents_condition_id"), "signed_documents", ["condition_id"], unique=False
    )
    op.create_index(op.f("ix_signed_documents_voyage_id"), "signed_documents", ["voyage_id"], unique=False)
    op.create_table(
        "plans",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("voyage_id", sa.Integer(), nullable=False),
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("content", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("saved_at", sa.DateTime(), nullable=False),
        sa.Column("saved_by", sa.Text(), nullable=False),
        sa.Column("document_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(["document_id"], ["signed_documents.id"], name=op.f("fk_plans_document_id")),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_plans_ship_revision_id")
        ),
        sa.ForeignKeyConstraint(["voyage_id"], ["voyages.id"], name=op.f("fk_plans_voyage_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_plans")),
        sa.UniqueConstraint("document_id", name=op.f("uq_plans_document_id")),
        sqlite_autoincrement=True,
    )
    op.create_index(op.f("ix_plans_voyage_id"), "plans", ["voyage_id"], unique=False)
    op.create_table(
        "search_terms",
        sa.Column("term", sa.Text(), nullable=False),
        sa.Column("signed_at", sa.DateTime(), nullable=False),
        sa.Column("document_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["document_id"], ["signed_documents.id"], name=op.f("fk_search_terms_document_id")
        ),
        sa.PrimaryKeyConstraint("term", "signed_at", "document_id", name=op.f("pk_search_terms")),
    )
    op.create_table(
        "surveys",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("voyage_id", sa.Integer(), nullable=False),
        sa.Column("ship_revision_id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("name", sa.Text(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("content", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("saved_at", sa.DateTime(), nullable=False),
        sa.Column("saved_by", sa.Text(), nullable=False),
        sa.Column("document_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(
            ["document_id"], ["signed_documents.id"], name=op.f("fk_surveys_document_id")
        ),
        sa.ForeignKeyConstraint(
            ["ship_revision_id"], ["ship_revisions.id"], name=op.f("fk_surveys_ship_revision_id")
        ),
        sa.ForeignKeyConstraint(["voyage_id"], ["voyages.id"], name=op.f("fk_surveys_voyage_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_surveys")),
        sa.UniqueConstraint("document_id", name=op.f("uq_surveys_document_id")),
    )
    op.create_index(op.f("ix_surveys_voyage_id"), "surveys", ["voyage_id"], unique=False)
