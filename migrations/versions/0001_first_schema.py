"""First schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    # A certificate authority. Its private key is a file in the data folder, named by the fingerprint.
    op.create_table(
        "authorities",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("fingerprint", sa.Text, unique=True, nullable=False),
        sa.Column("certificate_pem", sa.Text, nullable=False),
        sqlite_autoincrement=True,
    )

    # Wrong passwords in a row under one name, whether or not a user has it.
    op.create_table(
        "failed_logins",
        sa.Column("counter", sa.Text, primary_key=True),
        sa.Column("count", sa.Integer, nullable=False),
        sa.Column("last_at", sa.DateTime, nullable=False),
    )

    # A ship whose signed documents an office takes in.
    op.create_table(
        "fleet_ships",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("name_key", sa.Text, unique=True, nullable=False),
        sa.Column("trust_pem", sa.Text, nullable=False),
        sqlite_autoincrement=True,
    )

    # A link in the chain of signings, and of changes to ships' data, users, authorities and the fleet.
    op.create_table(
        "log_entries",
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("at", sa.DateTime, nullable=False),
        sa.Column("actor", sa.Text, nullable=False),
        sa.Column("event", sa.Text, nullable=False),
        sa.Column("details", sa.Text, nullable=False),
        sa.Column("sha256", sa.Text, nullable=False),
    )

    # A ship, through all the revisions of her data.
    op.create_table(
        "ships",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("name_key", sa.Text, unique=True, nullable=False),
        sa.Column("imo", sa.Text),
        sqlite_autoincrement=True,
    )

    # One state of a ship's data. It is never changed: an import adds the next.
    op.create_table(
        "ship_revisions",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("ship_id", sa.Integer, sa.ForeignKey("ships.id"), nullable=False),
        sa.Column("number", sa.Integer, nullable=False),
        sa.Column("fingerprint", sa.Text, nullable=False),
        sa.Column("particulars", sa.JSON, nullable=False),
        sa.Column("imported_at", sa.DateTime, nullable=False),
        sa.Column("imported_by", sa.Text, nullable=False),
        sa.UniqueConstraint("ship_id", "number"),
        sqlite_autoincrement=True,
    )

    # A usual condition or a usual weight of one ship, to start from.
    op.create_table(
        "templates",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("ship_id", sa.Integer, sa.ForeignKey("ships.id"), nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("content", sa.JSON, nullable=False),
        sa.UniqueConstraint("ship_id", "kind", "name"),
        sqlite_autoincrement=True,
    )

    # A person who logs in, with their present key and certificate.
    op.create_table(
        "users",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("name_key", sa.Text, unique=True, nullable=False),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("sealed_key", sa.Text, nullable=False),
        sa.Column("certificate_pem", sa.Text, nullable=False),
        sa.Column("authority_id", sa.Integer, sa.ForeignKey("authorities.id"), nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("has_left", sa.Boolean, nullable=False),
        sqlite_autoincrement=True,
    )

    # One voyage of a ship, under the number that her officers give it.
    op.create_table(
        "voyages",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("ship_id", sa.Integer, sa.ForeignKey("ships.id"), nullable=False),
        sa.Column("number", sa.Text, nullable=False),
        sa.Column("departure_port", sa.Text, nullable=False),
        sa.Column("arrival_port", sa.Text, nullable=False),
        sa.Column("departure_date", sa.Date),
        sa.Column("arrival_date", sa.Date),
        sa.Column("departure_locode", sa.Text, nullable=False),
        sa.Column("arrival_locode", sa.Text, nullable=False),
        sa.Column("departure_zone", sa.Text, nullable=False),
        sa.Column("arrival_zone", sa.Text, nullable=False),
        sa.Column("passage", sa.JSON),
        sa.UniqueConstraint("ship_id", "number"),
        sa.Index(None, "ship_id", "id"),
        sqlite_autoincrement=True,
    )

    # Every certificate that was issued, so that each can be revoked.
    op.create_table(
        "certificates",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("user_id", sa.Integer, sa.ForeignKey("users.id"), index=True, nullable=False),
        sa.Column("authority_id", sa.Integer, sa.ForeignKey("authorities.id"), nullable=False),
        sa.Column("certificate_pem", sa.Text, nullable=False),
        sa.Column("revoked_from", sa.DateTime),
        sa.Column("revocation_reason", sa.Text, nullable=False),
        sqlite_autoincrement=True,
    )

    # One revision of a condition. Once it is signed, an edit makes the next one.
    op.create_table(
        "conditions",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("voyage_id", sa.Integer, sa.ForeignKey("voyages.id"), index=True, nullable=False),
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), nullable=False),
        sa.Column("revision", sa.Integer, nullable=False),
        sa.Column("predecessor_id", sa.Integer, sa.ForeignKey("conditions.id"), unique=True),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("service", sa.Text, nullable=False),
        sa.Column("content", sa.JSON, nullable=False),
        sa.Column("unfinished", sa.JSON),
        sa.Column("position", sa.Integer, nullable=False),
        sa.Column("verdict", sa.Text),
        sa.Column("displacement_t", sa.Double),
        sa.Column("gm_m", sa.Double),
        sa.Column("kg_reserve_m", sa.Double),
        sa.Column("unexplained_t", sa.Double),
        sa.Column("is_marginal", sa.Boolean, nullable=False),
        sa.Column("saved_at", sa.DateTime, nullable=False),
        sa.Column("saved_by", sa.Text, nullable=False),
        sa.Column("signed_at", sa.DateTime),
        sqlite_autoincrement=True,
    )

    # A browser's session. Only the hash of its cookie's secret is kept.
    op.create_table(
        "logins",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("user_id", sa.Integer, sa.ForeignKey("users.id"), index=True, nullable=False),
        sa.Column("sha256", sa.Text, unique=True, nullable=False),
        sa.Column("address", sa.Text, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("used_at", sa.DateTime, nullable=False),
        sqlite_autoincrement=True,
    )

    # A ship that is being set up from her owner's files, until she is stored as a revision.
    op.create_table(
        "setups",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id")),
        sa.Column("particulars", sa.JSON, nullable=False),
        sa.Column("saved_at", sa.DateTime, nullable=False),
        sa.Column("saved_by", sa.Text, nullable=False),
        sqlite_autoincrement=True,
    )

    # A file as it was imported, with its comments and spare columns, so that an export loses nothing.
    op.create_table(
        "ship_files",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )

    # Lets another program act as its user. Only the hash of its secret is kept.
    op.create_table(
        "tokens",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("user_id", sa.Integer, sa.ForeignKey("users.id"), index=True, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("sha256", sa.Text, unique=True, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sqlite_autoincrement=True,
    )

    # One table to be read from one of the owner's files, with the answers given about it.
    op.create_table(
        "setup_sources",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("setup_id", sa.Integer, sa.ForeignKey("setups.id"), index=True, nullable=False),
        sa.Column("file_name", sa.Text, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("answers", sa.JSON, nullable=False),
        sa.Column("confirmed_csv", sa.LargeBinary),
        sa.Column("content", sa.LargeBinary, nullable=False),
        sqlite_autoincrement=True,
    )

    # A signed PDF, with what it says of itself. A countersigned one is a second, and holds the first.
    op.create_table(
        "signed_documents",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("voyage_id", sa.Integer, sa.ForeignKey("voyages.id"), index=True),
        sa.Column("condition_id", sa.Integer, sa.ForeignKey("conditions.id"), index=True),
        sa.Column("signer_id", sa.Integer, sa.ForeignKey("users.id")),
        sa.Column("countersigns_id", sa.Integer, sa.ForeignKey("signed_documents.id"), unique=True),
        sa.Column("signer_name", sa.Text, nullable=False),
        sa.Column("signer_role", sa.Text, nullable=False),
        sa.Column("signed_at", sa.DateTime, nullable=False),
        sa.Column("reason", sa.Text, nullable=False),
        sa.Column("exceptions", sa.JSON, nullable=False),
        sa.Column("record", sa.JSON, nullable=False),
        sa.Column("figures", sa.JSON, nullable=False),
        sa.Column("sha256", sa.Text, unique=True, nullable=False),
        sa.Column("pdf", sa.LargeBinary, nullable=False),
        sqlite_autoincrement=True,
    )

    # A sequence of steps, with its own copy of the condition that it starts from.
    op.create_table(
        "plans",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("voyage_id", sa.Integer, sa.ForeignKey("voyages.id"), index=True, nullable=False),
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("content", sa.JSON, nullable=False),
        sa.Column("saved_at", sa.DateTime, nullable=False),
        sa.Column("saved_by", sa.Text, nullable=False),
        sa.Column("document_id", sa.Integer, sa.ForeignKey("signed_documents.id"), unique=True),
        sqlite_autoincrement=True,
    )

    # One thing that a document can be found by, as "port:nlrtm". The key gives each term's newest first.
    op.create_table(
        "search_terms",
        sa.Column("term", sa.Text, primary_key=True),
        sa.Column("signed_at", sa.DateTime, primary_key=True),
        sa.Column("document_id", sa.Integer, sa.ForeignKey("signed_documents.id"), primary_key=True),
    )

    # A draft survey or an ullage report.
    op.create_table(
        "surveys",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("voyage_id", sa.Integer, sa.ForeignKey("voyages.id"), index=True, nullable=False),
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("content", sa.JSON, nullable=False),
        sa.Column("saved_at", sa.DateTime, nullable=False),
        sa.Column("saved_by", sa.Text, nullable=False),
        sa.Column("document_id", sa.Integer, sa.ForeignKey("signed_documents.id"), unique=True),
        sqlite_autoincrement=True,
    )

    # The rows of bonjean.csv.
    op.create_table(
        "bonjean",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("x_m", sa.Double, nullable=False),
        sa.Column("draft_m", sa.Double, nullable=False),
        sa.Column("area_m2", sa.Double, nullable=False),
    )

    # The rows of container_stacks.csv.
    op.create_table(
        "container_stacks",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("bay", sa.Double, nullable=False),
        sa.Column("row", sa.Double, nullable=False),
        sa.Column("first_tier", sa.Double, nullable=False),
        sa.Column("last_tier", sa.Double, nullable=False),
        sa.Column("length_ft", sa.Double, nullable=False),
        sa.Column("x_m", sa.Double, nullable=False),
        sa.Column("y_m", sa.Double, nullable=False),
        sa.Column("base_z_m", sa.Double, nullable=False),
        sa.Column("max_mass_t", sa.Double),
        sa.Column("deck", sa.Text),
    )

    # The rows of cross_curves.csv.
    op.create_table(
        "cross_curves",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("trim_m", sa.Double),
        sa.Column("displacement_t", sa.Double),
        sa.Column("draft_m", sa.Double),
        sa.Column("heel_deg", sa.Double, nullable=False),
        sa.Column("kn_m", sa.Double, nullable=False),
    )

    # The rows of deck_edge_angles.csv.
    op.create_table(
        "deck_edge_angles",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("trim_m", sa.Double),
        sa.Column("displacement_t", sa.Double),
        sa.Column("draft_m", sa.Double),
        sa.Column("angle_deg", sa.Double, nullable=False),
        sa.Column("opening", sa.Text),
        sa.Column("side", sa.Text),
    )

    # The rows of deck_line.csv.
    op.create_table(
        "deck_line",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("x_m", sa.Double, nullable=False),
        sa.Column("z_m", sa.Double, nullable=False),
        sa.Column("half_breadth_m", sa.Double, nullable=False),
    )

    # The rows of decks.csv.
    op.create_table(
        "decks",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("z_m", sa.Double, nullable=False),
        sa.Column("max_load_t_m2", sa.Double),
        sa.Column("max_mass_t", sa.Double),
    )

    # The rows of flooding_angles.csv.
    op.create_table(
        "flooding_angles",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("trim_m", sa.Double),
        sa.Column("displacement_t", sa.Double),
        sa.Column("draft_m", sa.Double),
        sa.Column("angle_deg", sa.Double, nullable=False),
        sa.Column("opening", sa.Text),
        sa.Column("side", sa.Text),
    )

    # The rows of frames.csv.
    op.create_table(
        "frames",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("frame", sa.Text, nullable=False),
        sa.Column("x_m", sa.Double, nullable=False),
    )

    # The rows of heel_corrections.csv.
    op.create_table(
        "heel_corrections",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("tank", sa.Text, nullable=False),
        sa.Column("heel_deg", sa.Double, nullable=False),
        sa.Column("level_m", sa.Double, nullable=False),
        sa.Column("correction_m", sa.Double),
        sa.Column("correction_m3", sa.Double),
    )

    # The rows of hold_mass_limits.csv.
    op.create_table(
        "hold_mass_limits",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("holds", sa.Text, nullable=False),
        sa.Column("service", sa.Text, nullable=False),
        sa.Column("draft_m", sa.Double, nullable=False),
        sa.Column("max_mass_t", sa.Double, nullable=False),
        sa.Column("min_mass_t", sa.Double, nullable=False),
        sa.Column("tanks", sa.Text),
    )

    # The rows of hold_tables.csv.
    op.create_table(
        "hold_tables",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("level_m", sa.Double, nullable=False),
        sa.Column("volume_m3", sa.Double, nullable=False),
        sa.Column("lcg_m", sa.Double, nullable=False),
        sa.Column("tcg_m", sa.Double, nullable=False),
        sa.Column("vcg_m", sa.Double, nullable=False),
        sa.Column("hold", sa.Text, nullable=False),
        sa.Column("grain_moment_m4", sa.Double),
    )

    # The rows of holds.csv.
    op.create_table(
        "holds",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("x_aft_m", sa.Double),
        sa.Column("x_fwd_m", sa.Double),
        sa.Column("y_port_m", sa.Double),
        sa.Column("y_starboard_m", sa.Double),
        sa.Column("z_bottom_m", sa.Double),
        sa.Column("z_top_m", sa.Double),
        sa.Column("mesh", sa.Text),
        sa.Column("permeability", sa.Double),
        sa.Column("max_load_t_m2", sa.Double),
        sa.Column("filled_grain_moment_m4", sa.Double),
        sa.Column("untrimmed_grain_moment_m4", sa.Double),
        sa.Column("shear_factor_aft", sa.Double),
        sa.Column("shear_factor_fwd", sa.Double),
    )

    # The rows of hydrostatics.csv.
    op.create_table(
        "hydrostatics",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("trim_m", sa.Double),
        sa.Column("draft_m", sa.Double, nullable=False),
        sa.Column("displacement_t", sa.Double, nullable=False),
        sa.Column("lcb_m", sa.Double, nullable=False),
        sa.Column("lcf_m", sa.Double, nullable=False),
        sa.Column("kb_m", sa.Double),
        sa.Column("kmt_m", sa.Double, nullable=False),
        sa.Column("mct_tm_cm", sa.Double, nullable=False),
        sa.Column("tpc_t_cm", sa.Double),
    )

    # The rows of lightship.csv.
    op.create_table(
        "lightship",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("x_aft_m", sa.Double, nullable=False),
        sa.Column("x_fwd_m", sa.Double, nullable=False),
        sa.Column("mass_t", sa.Double, nullable=False),
        sa.Column("lcg_m", sa.Double),
    )

    # The rows of max_kg.csv.
    op.create_table(
        "max_kg",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("trim_m", sa.Double),
        sa.Column("curve", sa.Text, nullable=False),
        sa.Column("draft_m", sa.Double, nullable=False),
        sa.Column("kg_m", sa.Double, nullable=False),
    )

    # The rows of midship_members.csv.
    op.create_table(
        "midship_members",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("area_m2", sa.Double, nullable=False),
        sa.Column("z_m", sa.Double, nullable=False),
        sa.Column("height_m", sa.Double, nullable=False),
        sa.Column("count", sa.Double, nullable=False),
        sa.Column("length_m", sa.Double),
    )

    # The rows of min_gm.csv.
    op.create_table(
        "min_gm",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("trim_m", sa.Double),
        sa.Column("curve", sa.Text, nullable=False),
        sa.Column("draft_m", sa.Double, nullable=False),
        sa.Column("gm_m", sa.Double, nullable=False),
    )

    # The rows of offsets.csv.
    op.create_table(
        "offsets",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("x_m", sa.Double, nullable=False),
        sa.Column("z_m", sa.Double, nullable=False),
        sa.Column("half_breadth_m", sa.Double, nullable=False),
    )

    # The rows of openings.csv.
    op.create_table(
        "openings",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("x_m", sa.Double, nullable=False),
        sa.Column("y_m", sa.Double, nullable=False),
        sa.Column("z_m", sa.Double, nullable=False),
        sa.Column("sides", sa.Text, nullable=False),
    )

    # The rows of profile.csv.
    op.create_table(
        "profile",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("part", sa.Text, nullable=False),
        sa.Column("x_m", sa.Double, nullable=False),
        sa.Column("z_m", sa.Double, nullable=False),
    )

    # The rows of strength_limits.csv.
    op.create_table(
        "strength_limits",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("service", sa.Text, nullable=False),
        sa.Column("label", sa.Text, nullable=False),
        sa.Column("x_m", sa.Double, nullable=False),
        sa.Column("shear_min_kn", sa.Double, nullable=False),
        sa.Column("shear_max_kn", sa.Double, nullable=False),
        sa.Column("bending_min_knm", sa.Double, nullable=False),
        sa.Column("bending_max_knm", sa.Double, nullable=False),
    )

    # The rows of tank_tables.csv.
    op.create_table(
        "tank_tables",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("trim_m", sa.Double),
        sa.Column("level_m", sa.Double, nullable=False),
        sa.Column("volume_m3", sa.Double, nullable=False),
        sa.Column("lcg_m", sa.Double, nullable=False),
        sa.Column("tcg_m", sa.Double, nullable=False),
        sa.Column("vcg_m", sa.Double, nullable=False),
        sa.Column("tank", sa.Text, nullable=False),
        sa.Column("inertia_m4", sa.Double, nullable=False),
    )

    # The rows of tanks.csv.
    op.create_table(
        "tanks",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("x_aft_m", sa.Double),
        sa.Column("x_fwd_m", sa.Double),
        sa.Column("y_port_m", sa.Double),
        sa.Column("y_starboard_m", sa.Double),
        sa.Column("z_bottom_m", sa.Double),
        sa.Column("z_top_m", sa.Double),
        sa.Column("mesh", sa.Text),
        sa.Column("permeability", sa.Double),
        sa.Column("group", sa.Text, nullable=False),
        sa.Column("density_t_m3", sa.Double, nullable=False),
        sa.Column("ullage_reference_m", sa.Double),
        sa.Column("inertia_5deg_m4", sa.Double),
        sa.Column("max_density_t_m3", sa.Double),
        sa.Column("barred_from_percent", sa.Double),
        sa.Column("barred_to_percent", sa.Double),
    )

    # The rows of windage.csv.
    op.create_table(
        "windage",
        sa.Column("ship_revision_id", sa.Integer, sa.ForeignKey("ship_revisions.id"), primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("draft_m", sa.Double, nullable=False),
        sa.Column("area_m2", sa.Double, nullable=False),
        sa.Column("centre_z_m", sa.Double, nullable=False),
        sa.Column("underwater_centre_z_m", sa.Double),
        sa.Column("lwl_m", sa.Double),
    )
