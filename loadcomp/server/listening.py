"""The HTTP servers: waitress for plain HTTP, and Cheroot where loadcomp speaks TLS itself."""

import logging
import socket
import ssl
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from flask import Flask

from loadcomp.errors import InputError
from loadcomp.server.context import MAX_REQUEST_BYTES

# Above the application's own limit, which is refused in better words.
_MAX_BODY_BYTES = 2 * MAX_REQUEST_BYTES
_MAX_HEADER_BYTES = 256_000


@dataclass(frozen=True)
class Listener:
    scheme: str
    address: str
    port: int
    run: Callable[[], None]

    @property
    def url(self) -> str:
        address = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(self.address, self.address)
        return f"{self.scheme}://{f'[{address}]' if ':' in address else address}:{self.port}/"


def listen(app: Flask, host: str, port: int, *, behind_proxy: bool) -> Listener:
    from waitress.server import create_server

    proxy: dict[str, Any] = {
        "trusted_proxy": "127.0.0.1",
        "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"},
    }
    # On Windows, waitress's own sockets would take a port that another server already listens on.
    found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
    addresses = {address: family for family, _, _, _, address in found}  # "localhost" may have several
    sockets = [socket.create_server(address, family=family) for address, family in addresses.items()]
    server = create_server(
        app,
        sockets=sockets,
        ident="loadcomp",
        max_request_body_size=_MAX_BODY_BYTES,
        max_request_header_size=_MAX_HEADER_BYTES,
        **(proxy if behind_proxy else {}),
    )
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a request that waits its turn is no news
    address, port, *_ = sockets[0].getsockname()
    return Listener("http", address, port, server.run)


def listen_with_tls(app: Flask, host: str, port: int, certificate: Path, key: Path | None) -> Listener:
    from cheroot.server import HTTPConnection
    from cheroot.ssl.builtin import BuiltinSSLAdapter
    from cheroot.wsgi import Server

    class LateHandshake(BuiltinSSLAdapter):
        def wrap(self, sock: socket.socket) -> tuple[ssl.SSLSocket, dict[str, str]]:
            """Cheroot would shake hands in its one accepting thread, where a silent client stops all."""
            wrapped = self.context.wrap_socket(sock, server_side=True, do_handshake_on_connect=False)
            return wrapped, {"wsgi.url_scheme": "https"}

    class Connection(HTTPConnection):
        def communicate(self) -> bool:
            try:
                self.socket.do_handshake()  # nothing happens once it is done
            except OSError:  # such as a browser that does not yet trust the certificate
                return False
            return bool(super().communicate())  # type: ignore[no-untyped-call]

    server = Server((host, port), app, server_name="loadcomp", request_queue_size=128)
    server.ConnectionClass = Connection
    server.max_request_body_size, server.max_request_header_size = _MAX_BODY_BYTES, _MAX_HEADER_BYTES
    try:
        server.ssl_adapter = LateHandshake(str(certificate), str(key or certificate))
    except (OSError, ValueError) as error:
        cause = f"must be a certificate in PEM, with its key there or in --tls-key ({error})"
        raise InputError(cause, file=str(certificate)) from error
    server.prepare()

    def run() -> None:
        try:
            server.serve()
        except KeyboardInterrupt:
            pass
        finally:
            server.stop()

    return Listener("https", str(server.bind_addr[0]), int(server.bind_addr[1]), run)
