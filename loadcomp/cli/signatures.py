"""loadcomp ca and loadcomp verify"""

import sys
from pathlib import Path

import click

from loadcomp.cli.common import FINDINGS, PATH, chosen_folder, instance_option, open_instance, write_file
from loadcomp.documents.occasion import utc_words


@click.group()
def ca() -> None:
    """The authority that certifies this instance's signatures."""


@ca.command()
@click.argument("file", type=PATH)
@instance_option
def export(file: Path) -> None:
    """Write the certificate that `verify --ca` takes. It holds no secret."""
    from loadcomp.services.authority import export_authority

    certificate, fingerprint = export_authority(open_instance())
    write_file(file, certificate)
    click.echo(f"Wrote the authority with SHA-256 {fingerprint} to {file}.")


@click.command()
@click.argument("file", type=PATH)
@click.option(
    "--ca", "authority", type=PATH, metavar="FILE", help="The ship's authority. Else this instance's own."
)
@instance_option
def verify(file: Path, authority: Path | None) -> None:
    """Check who signed a printout, and that it has not changed since."""
    from loadcomp.services.verifying import verify_file

    verification = verify_file(file, authority, chosen_folder())
    click.echo("GENUINE: unchanged since it was signed." if verification.is_genuine else "NOT VERIFIED")
    for fault in verification.faults:
        click.echo(fault)
    for signature in verification.signatures:
        claim = "Signed by" if verification.is_genuine else "It claims to be signed by"
        signer = "".join(
            c if c.isprintable() else "?" for c in f"{signature.signer}, {signature.role or 'no role'}"
        )
        click.echo(
            f"{claim} {signer}, on {utc_words(signature.signed_at) if signature.signed_at else 'no date'}."
        )
        if signature.authority_fingerprint:
            click.echo(f"Certified by the authority with SHA-256 {signature.authority_fingerprint}.")
    if not verification.is_genuine:
        sys.exit(FINDINGS)
    click.echo("The figures were not calculated again. The verdict is on page 1.")
