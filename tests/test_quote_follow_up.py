"""Numbers, revisions, orders and the list of quotes, on both databases."""

import gzip
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import date
from decimal import Decimal

import pytest

from app.errors import UserError
from app.services.company import Company, get_company, save_company
from app.services.quotes import lifecycle, numbering
from app.services.quotes.draft import Draft, FreeLine, UnsizedLine
from app.services.quotes.follow_up import quote_list_page
from app.storage import tables
from app.storage.backup import restore
from app.storage.database import Database
from tests.pages import CODE, Page, ready_to_quote, submit
from tests.support import DATA


@pytest.fixture
def desk(desk, monkeypatch):
    desk.today = date(2027, 3, 1)
    monkeypatch.setattr("app.services.dates.today", lambda: desk.today)
    ready_to_quote(desk.installation)
    return desk


def get(desk, quote_id):
    return lifecycle.get_quote(desk.database, desk.installation.catalogue, quote_id)


def draft(desk, price="100", currency="EUR", **more):
    made = Draft(customer="Buyer", currency=currency, extras=[FreeLine(name="Freight", price=price)], **more)
    with desk.database.write() as connection:
        return lifecycle.insert_draft(connection, made, "admin")


def issue(desk, quote_id):
    seen = get(desk, quote_id)
    lifecycle.issue(
        desk.database, desk.installation.catalogue, quote_id, seen.row["version"], seen.offer.digest, True, "admin"
    )
    return quote_id


def revise(desk, quote_id):
    return lifecycle.revise(desk.database, quote_id, "admin")


def mark(desk, quote_id, status, order=None):
    lifecycle.set_status(desk.database, quote_id, status, "admin", order)


def use_pattern(desk, pattern):
    save_company(desk.database, Company(name="Seller", number_pattern=pattern), get_company(desk.database)[1])


def totals(desk, words=""):
    return {t.standing: (t.count, t.amounts) for t in quote_list_page(desk.database, words, "", 1)[1] if t.count}


def listed(desk, words="", standing=""):
    return [row["id"] for row in quote_list_page(desk.database, words, standing, 1)[0].rows]


@pytest.mark.parametrize("pattern", ["", "Q-{YYYY}", "#-#", "{DD}-###", "{YY-###", "#" * 41])
def test_a_pattern_without_one_running_number_is_refused(pattern):
    with pytest.raises(UserError):
        numbering.check_pattern(pattern)


def test_numbers_follow_the_pattern_and_a_revision_keeps_its_first_text(desk):
    use_pattern(desk, "AN-{YYYY}{MM}/###")
    first = issue(desk, draft(desk))
    desk.today = date(2028, 1, 5)
    use_pattern(desk, "{YY}-#")
    second = issue(desk, revise(desk, first))
    offers = [get(desk, each).offer for each in (first, second, issue(desk, draft(desk)))]
    assert [(o.number, o.replaces) for o in offers] == [
        ("AN-202703/001", None),
        ("AN-202703/001 rev. 2", 1),
        ("28-2", None),
    ]
    assert listed(desk, "an-202703/001") == [second, first]


def test_a_new_pattern_never_repeats_a_number(desk):
    use_pattern(desk, "Q#2")
    first = issue(desk, draft(desk))
    use_pattern(desk, "Q1#")
    with ThreadPoolExecutor(3) as pool:
        later = list(pool.map(lambda each: issue(desk, each), [draft(desk) for _ in range(3)]))
    assert sorted(get(desk, each).offer.number for each in [first, *later]) == ["Q12", "Q13", "Q14", "Q15"]


def test_issuing_names_the_salesperson_and_won_takes_the_order_number(desk):
    with desk.database.write() as connection:
        connection.execute(tables.users.update().values(phone="+49 30 1234", email="a@example.com"))
    path = f"/quotes/{draft(desk, unsized=[UnsizedLine(order_code=CODE)])}"
    submit(desk, desk.get(path), path, action="issue")
    offer = get(desk, 1).offer
    assert (offer.issuer_phone, offer.issuer_email) == ("+49 30 1234", "a@example.com")
    refused = submit(desk, desk.get(path), f"{path}/status", status="won", order_number="7" * 201)
    assert refused.status_code == 422 and "7" * 201 in refused.text
    for order in "PO-4710", "PO-4711":
        assert submit(desk, desk.get(path), f"{path}/status", status="won", order_number=order).status_code == 303
    assert [listed(desk, words) for words in ("po-4711", "PO-4710", "KR3310A-0300", "SKR")] == [[1], [], [1], []]
    assert "won 1 quote €900.00" in Page(desk.get("/quotes")).text


def test_a_revision_supersedes_the_old_one_once_it_is_issued(desk):
    first = issue(desk, draft(desk))
    second = revise(desk, first)
    mark(desk, first, "won", "PO-1")
    assert totals(desk) == {"won": (1, {"EUR": 100})}
    issue(desk, second)
    assert totals(desk) == {"open": (1, {"EUR": 100})} and listed(desk, standing="superseded") == [first]
    for status in "won", "issued", "lost":
        with pytest.raises(UserError, match="supersedes"):
            mark(desk, first, status)


def test_two_revisions_are_never_both_won_in_a_race(desk):
    def win(quote_id):
        with suppress(UserError):
            mark(desk, quote_id, "won")

    for _ in range(4):
        first = issue(desk, draft(desk))
        second = revise(desk, first)
        with ThreadPoolExecutor(2) as pool:
            for job in pool.submit(lambda each: win(issue(desk, each)), second), pool.submit(win, first):
                job.result()
        assert [row["status"] for row in get(desk, first).revisions] == ["superseded", "won"]


def test_totals_are_exact_for_each_currency_and_follow_the_date(desk):
    for price, currency, days in ("0.10", "EUR", 30), ("0.20", "EUR", 8), ("500", "JPY", 30), ("7", "EUR", 7):
        issue(desk, draft(desk, price, currency, valid_days=days))
    mark(desk, issue(desk, draft(desk, "9")), "lost")
    draft(desk)
    assert totals(desk) == {
        "open": (3, {"EUR": Decimal("0.30"), "JPY": 500}), "expiring": (1, {"EUR": 7}), "lost": (1, {"EUR": 9}),
    }  # fmt: skip
    desk.today = date(2027, 3, 9)
    found = {name: listed(desk, standing=name) for name in ("open", "expiring", "expired", "issued", "draft")}
    assert found == {"open": [3, 1], "expiring": [2], "expired": [4], "issued": [4, 3, 2, 1], "draft": [6]}
    assert totals(desk)["expired"] == (1, {"EUR": 7}) and totals(desk, "Q-00003") == {"open": (1, {"JPY": 500})}


def test_totals_are_added_up_only_after_a_change(desk, monkeypatch):
    issue(desk, draft(desk))
    before = totals(desk)
    monkeypatch.delattr("app.storage.quote_list.amounts")
    assert totals(desk) == before == {"open": (1, {"EUR": 100})}


def test_two_released_revisions_that_are_both_won_stay_so_and_count_once(desk, tmp_path):
    issue(desk, draft(desk))
    assert "open" in totals(desk)
    (path := tmp_path / "released.db").write_bytes(gzip.decompress((DATA / "released-1.0.0.db.gz").read_bytes()))
    with closing(Database(f"sqlite:///{path}")) as released, released.write() as connection:
        connection.exec_driver_sql("UPDATE quotes SET status = 'won'")
        connection.exec_driver_sql("INSERT OR IGNORE INTO issued_quotes SELECT 2, document, pdf FROM issued_quotes")
    restore(desk.database, path)
    assert listed(desk, standing="won") == [2, 1]
    assert totals(desk) == {"won": (1, {"EUR": Decimal("2964.98")})}
    mark(desk, 2, "issued")
    with pytest.raises(UserError, match="Q-00001 is already won"):
        mark(desk, 2, "won")
    assert totals(desk) == {"won": (1, {"EUR": Decimal("2964.98")})}
