"""The selector page with 20,000 prices, signed in against signed out. This module also runs alone."""

import random
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from app.formats.address import query_for
from app.services import accounts
from app.services.installation import Installation
from app.settings import Settings
from app.sizing.application import Application
from app.storage import price_versions, rows, sales
from tests.benchmark.probe import Connection, report, request, unzipped
from tests.support import Server, every_price_item, plain_job

PRICES = 20_000


def signed_in_selector(server, installation):
    rng, database, items = random.Random(2), installation.database, every_price_item(installation.catalogue)
    prices = [
        {
            "item": items[n % len(items)],
            "currency": "EUR",
            "min_quantity": 1 + n // len(items),
            "price": f"{rng.randint(300, 3000)}.00",
            "lead_time_days": rng.randint(0, 60),
        }
        for n in range(PRICES)
    ]
    with database.write() as connection:
        sales.replace_prices(connection, prices)
        rows.count_up(connection, price_versions.COUNTER)
    accounts.add_user(database, "seller", "a long password")
    cookie = [f"Cookie: selector_session={accounts.sign_in(database, 'seller', 'a long password', '')}"]
    connection = Connection(server.port)
    assert "€" in unzipped(connection.send(request("/", headers=cookie))[1]).decode()
    links = [f"/?{query_for(Application.model_validate(plain_job(rng)))}" for _ in range(602)]
    times = connection.medians(
        out=[request(link) for link in links[::2]], signed=[request(link, headers=cookie) for link in links[1::2]]
    )
    detail = f"{times['signed'] * 1000:.2f} ms"
    yield report("Selector, 20,000 prices: signed in ÷ out", times["signed"] / times["out"], "×", 1.3, detail=detail)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        url = f"sqlite:///{folder}/bench.db"
        with closing(Installation.open(Settings(url))) as installation, Server(url, Path(folder) / "log") as server:
            sys.exit(not all(signed_in_selector(server, installation)))
