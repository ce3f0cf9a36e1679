"""Starts the server."""

import copy
import gc
import logging
import socket
import sys
import time
from argparse import Namespace
from contextlib import closing

import uvicorn
from sqlalchemy.exc import DBAPIError
from starlette.types import ASGIApp
from uvicorn.config import LOGGING_CONFIG

from app.commands import memory
from app.errors import UserError
from app.services.accounts import new_setup_token
from app.services.installation import Installation
from app.settings import Settings

_RETRY_S = 5


class WithoutQuery(logging.Filter):
    """A query string holds an application, a customer's name or the set-up token, so the access log leaves it out."""

    def filter(self, record: logging.LogRecord) -> bool:
        if isinstance(record.args, tuple):
            record.args = tuple(part.partition("?")[0] if isinstance(part, str) else part for part in record.args)
        return True


def worker_app() -> ASGIApp:
    """What start-up makes lives as long as the worker, so the garbage collector need never look at it."""
    memory.share_one_heap()
    gc.disable()
    from app.web.app import create_app

    app = create_app()
    gc.freeze()
    gc.set_threshold(10_000)  # More objects than a page makes, nearly all of which go by themselves.
    gc.enable()
    memory.use_huge_pages()
    return app


def supervised_app() -> ASGIApp:
    """For one of several workers. uvicorn replaces one that ends at once, so one that cannot start waits first."""
    try:
        return worker_app()
    except (UserError, OSError, DBAPIError) as error:
        cause = str(getattr(error, "orig", error)).splitlines()[0]
        print(f"A worker cannot start, and tries again in {_RETRY_S} s: {cause}", file=sys.stderr, flush=True)
        time.sleep(_RETRY_S)
        raise SystemExit(1) from error


def serve(options: Namespace) -> int:
    settings, host, port = Settings.from_environment(), options.host, options.port
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        raise UserError(f"Cannot listen on {host}, port {port}: {error.strerror}. Try another --port.") from error
    with closing(Installation.open(settings)) as installation:
        token = new_setup_token(installation.database)
    # A lone worker is made before its link is printed, so that the link works at once.
    app = worker_app() if options.workers == 1 else f"{__name__}:supervised_app"
    reachable = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
    site = settings.public_url or f"http://{reachable}:{port}"
    print(f"Actuator Selector: {site}", flush=True)
    if token:
        print(
            f"For projects and quotes, make the first admin with this one-time link: {site}/setup?token={token}",
            flush=True,
        )
    logs = copy.deepcopy(LOGGING_CONFIG) | {"filters": {"without_query": {"()": WithoutQuery}}}
    logs["handlers"]["access"]["filters"] = ["without_query"]
    uvicorn.run(
        app,
        factory=isinstance(app, str),
        host=host,
        port=port,
        workers=options.workers,
        log_config=logs,
        access_log=options.access_log,
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=10,
    )
    return 0
