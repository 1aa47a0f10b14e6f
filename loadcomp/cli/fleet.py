"""loadcomp fleet"""

import click


@click.group()
def fleet() -> None:
    """An office's ships, and their voyage bundles."""
