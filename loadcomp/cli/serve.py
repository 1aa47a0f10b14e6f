"""loadcomp serve"""

import gc
import logging

import click

from loadcomp.cli.common import instance_option, open_instance
from loadcomp.errors import InputError


@click.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--port", default=8000, show_default=True, type=click.IntRange(0, 65535), help="0 takes any free port."
)
@click.option("--demo", is_flag=True, help="Add the fictional demo ship, with a voyage.")
@instance_option
def serve(host: str, port: int, demo: bool) -> None:
    """Migrate the database and serve the bridge pages."""
    from waitress.server import MultiSocketServer, create_server

    from loadcomp.server import create_app
    from loadcomp.server.context import MAX_REQUEST_BYTES
    from loadcomp.services.demo import load_demo

    instance = open_instance()
    if demo:
        load_demo(instance)
    app = create_app(instance)
    try:
        server = create_server(
            app, host=host, port=port, ident="loadcomp", max_request_body_size=2 * MAX_REQUEST_BYTES
        )
    except (OSError, ValueError) as error:
        cause = f"cannot listen on {host}, port {port}: {getattr(error, 'strerror', None) or error}"
        raise InputError(f"{cause}; choose another with --host or --port") from error
    # A name such as "localhost" may give several sockets.
    address, bound_port = (
        server.effective_listen[0] if isinstance(server, MultiSocketServer) else server.getsockname()
    )
    address = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    click.echo(f"Data folder: {instance.folder}")
    click.echo(
        f"Open http://{f'[{address}]' if ':' in address else address}:{bound_port}/ in a browser. "
        "Ctrl+C stops."
    )
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a request that waits its turn is no news
    gc.freeze()
    gc.set_threshold(20_000)  # a collection in the middle of a key press is felt
    server.run()
