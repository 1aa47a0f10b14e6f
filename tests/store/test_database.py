import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.command import upgrade
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from sqlalchemy import NullPool, create_engine, text
from sqlalchemy.dialects import postgresql
from sqlalchemy.schema import CreateTable

from loadcomp.errors import StorageError
from loadcomp.locations import MIGRATIONS
from loadcomp.services.conditions import open_condition
from loadcomp.services.instance import Instance
from loadcomp.store.base import Base
from loadcomp.store.database import Database


def test_the_migrations_and_the_models_agree(instance):
    with instance.database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []


def test_every_table_can_be_written_for_postgresql():
    for table in Base.metadata.sorted_tables:
        assert f"pk_{table.name}" in str(CreateTable(table).compile(dialect=postgresql.dialect()))


def test_sqlite_runs_with_wal_full_writes_and_foreign_keys(instance):
    with instance.database.reading() as session:
        settings = [
            session.scalar(text(f"PRAGMA {name}")) for name in ("journal_mode", "synchronous", "foreign_keys")
        ]
    assert settings == ["wal", 2, 1]


def test_a_ships_data_can_be_queried_with_plain_sql(instance, condition_id):
    query = """
        SELECT tanks.name FROM conditions JOIN tanks USING (ship_revision_id)
        JOIN tank_tables USING (ship_revision_id)
        WHERE tank_tables.tank = tanks.id AND tank_tables.volume_m3 = 6 AND tanks."group" = 'lube_oil'"""
    with instance.database.reading() as session:
        assert session.scalars(text(query)).all() == ["Lubricating oil"]


def test_ship_data_changed_by_hand_is_not_calculated_on(instance, condition_id):
    with instance.database.writing() as session:
        session.execute(text("UPDATE hydrostatics SET kmt_m = kmt_m + 1"))
    with closing(Instance(instance.folder)) as again, pytest.raises(StorageError, match="changed or damaged"):
        open_condition(again, condition_id)


def test_a_database_from_a_newer_version_is_refused(instance):
    with closing(sqlite3.connect(instance.folder / "loadcomp.sqlite")) as connection, connection:
        connection.execute("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(StorageError, match="newer loadcomp"):
        Instance(instance.folder)


def test_a_file_that_is_no_database_is_named(tmp_path):
    (tmp_path / "loadcomp.sqlite").write_text("not a database " * 100, encoding="ascii")
    with pytest.raises(StorageError, match=r"loadcomp\.sqlite cannot be used"):
        Instance(tmp_path)


def test_the_environment_can_name_another_database(tmp_path, monkeypatch):
    monkeypatch.setenv("LOADCOMP_DATABASE_URL", f"sqlite:///{tmp_path / 'other.db'}")
    Instance(tmp_path / "data").close()
    assert (tmp_path / "other.db").exists()
    assert not (tmp_path / "data" / "loadcomp.sqlite").exists()


def test_a_database_of_each_earlier_schema_is_brought_up_to_date(tmp_path):
    for script in sorted((MIGRATIONS / "versions").glob("0*.py")):
        url = f"sqlite:///{tmp_path / script.stem}"
        with create_engine(url, poolclass=NullPool).begin() as connection:
            config = Config(attributes={"connection": connection})
            config.set_main_option("script_location", str(MIGRATIONS))
            upgrade(config, script.name[:4])
            connection.execute(text("INSERT INTO vessels (name, name_key) VALUES ('Old', 'old')"))
        with closing(Database(url)) as database, database.engine.connect() as connection:
            assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []
            assert connection.scalar(text("SELECT name FROM vessels")) == "Old"
