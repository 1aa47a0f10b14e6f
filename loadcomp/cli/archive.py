"""loadcomp archive"""

import click


@click.group()
def archive() -> None:
    """The signed documents and the log."""
