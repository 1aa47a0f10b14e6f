"""The pages. Each module is the blueprint of one area."""

from loadcomp.server.pages import (
    accounts,
    approved,
    archive,
    audits,
    backups,
    conditions,
    containers,
    inclining,
    keys,
    passages,
    printouts,
    setups,
    ships,
    stages,
    surveys,
    verifying,
    voyages,
)

BLUEPRINTS = [
    area.blueprint
    for area in (
        accounts,
        approved,
        archive,
        audits,
        backups,
        conditions,
        containers,
        inclining,
        keys,
        passages,
        printouts,
        setups,
        ships,
        stages,
        surveys,
        verifying,
        voyages,
    )
]
