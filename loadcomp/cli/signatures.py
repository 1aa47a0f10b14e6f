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
    """Check who signed and countersigned a printout, and that it has not changed since."""
    from loadcomp.services.verifying import verify_file

    verification = verify_file(file, authority, chosen_folder())
    click.echo("GENUINE: unchanged since it was signed." if verification.is_genuine else "NOT VERIFIED")
    for fault in verification.faults:
        click.echo(fault)
    for signature in verification.signatures:
        deed = "countersigned" if signature.is_countersignature else "signed"
        claim = deed.capitalize() if verification.is_genuine else f"It claims to be {deed}"
        signer = _harmless(f"{signature.signer}, {signature.role or 'no role'}")
        when = utc_words(signature.signed_at) if signature.signed_at else "no date"
        click.echo(f"{claim} by {signer}, on {when}.")
        if signature.reason:
            click.echo(f"  Reason given: {_harmless(signature.reason)}")
        if signature.authority_fingerprint:
            click.echo(f"  Certified by the authority with SHA-256 {signature.authority_fingerprint}.")
    if verification.awaits_countersignature:
        click.echo("NOT COUNTERSIGNED: this copy of the condition has no countersignature by the master.")
    if not verification.is_genuine:
        sys.exit(FINDINGS)
    click.echo("The figures were not calculated again. The verdict is on page 1.")


def _harmless(words: str) -> str:
    """A stranger's file must not steer the terminal."""
    return "".join(letter if letter.isprintable() else "?" for letter in words)
