"""The pages of customers, of the company and of one's account."""

from contextlib import closing

from app.services import accounts, customers, logos, projects
from app.services.company import get_company
from app.services.dates import today
from app.services.installation import Installation
from app.services.quotes.lifecycle import get_quote
from app.settings import Settings
from app.storage.backup import backup, restore
from tests.pages import Page, axis, sign_in, submit
from tests.pseudo import english_on
from tests.sample_pictures import png


def database(site):
    return site.app.state.installation.database


def with_logo(site, content, **typed):
    data = Page(site.get("/company")).form("/company", **typed)
    return site.post("/company", data=data, files={"file": ("logo.html", content, "text/html")})


def test_a_customer_is_added_found_and_edited_by_the_team_only(site):
    assert "Customers" not in Page(site.get("/catalogue")).links and site.get("/customers").status_code == 303
    sign_in(site)
    form = site.get(Page(site.get(Page(site.get("/catalogue")).links["Customers"])).links["New customer"])
    refused = submit(site, form, "/customers/new", name="A <b> Ltd", discount_percent="120", language="ja")
    assert refused.status_code == 422 and "Must be at most 100." in refused.text
    path = submit(site, refused, "/customers/new", discount_percent="5").headers["location"].partition("?")[0]
    assert Page(site.get("/customers?search=LTD")).links["A <b> Ltd"] == path
    opened = site.get(path)
    assert submit(site, opened, path, number="7").status_code == 303
    second = submit(site, opened, path, number="8")
    assert second.status_code == 409 and "Saved meanwhile: 7" in second.text
    saved = customers.get_customer(database(site), 1)
    assert (saved.number, saved.language, saved.discount_percent) == ("7", "ja", 5)


def test_a_copy_is_for_its_new_customer_whose_terms_its_draft_takes(site, catalogue):
    sign_in(site)
    site.follow_redirects = True
    projects.save_axes(database(site), projects.Details(customer="Old", address="Old road"), [axis()], "admin")
    new = customers.Customer(name="New", number="K2", address="New road", currency="JPY", discount_percent="4")
    customers.add_customer(database(site), new, "admin")
    asked = submit(site, site.get("/projects/1"), "/projects/1", action="ask-copy")
    assert submit(site, asked, "/projects/1/copy").status_code == 422
    copy = submit(site, asked, "/projects/1/copy", customer="New", reference="R2")
    submit(site, copy, "/projects/2", action="quote")
    draft = get_quote(database(site), catalogue, 1).draft
    assert (draft.address, draft.customer_number, draft.currency, draft.discount_percent) == (
        "New road",
        "K2",
        "JPY",
        4,
    )
    assert len(draft.axes) == 1
    assert {"/projects/2", "/quotes/1"} <= set(Page(site.get("/customers/2")).links.values())


def test_the_logo_outlasts_a_mistake_and_is_served_to_the_team_as_what_it_is(site):
    sign_in(site)
    refused = with_logo(site, png(), number_pattern="Q", tax_rounding="down", prices_include_tax="true")
    assert refused.status_code == 422 and "one run of #" in refused.text
    assert submit(site, refused, "/company", number_pattern="A{YYYY}/###").status_code == 303
    company = get_company(database(site))[0]
    assert (company.tax_rounding, company.prices_include_tax) == ("down", True)
    assert f"A{today().year}/042" in site.get("/company").text
    bad = with_logo(site, png()[:60], name="Kept")
    assert "damaged" in bad.text and Page(bad).form("/company")["name"] == "Kept"
    assert get_company(database(site))[0] == company
    submit(site, site.get("/company"), "/company", remove_logo="1")
    assert get_company(database(site))[0].logo == ""
    served = site.get(f"/company/logo/{company.logo}")
    assert (served.content, served.headers["content-type"]) == (png(), "image/png")
    site.cookies.clear()
    assert site.get(f"/company/logo/{company.logo}").status_code == 303


def test_a_backup_holds_customers_logos_and_contacts(site, sqlite_url, tmp_path):
    sign_in(site)
    refused = submit(site, site.get("/account"), "/account/contact", phone="+49 30 1", email="ann")
    assert refused.status_code == 422
    submit(site, refused, "/account/contact", email="ann@example.com")
    with_logo(site, png())
    projects.save_axes(database(site), projects.Details(customer="Buyer"), [], "admin")
    backup(database(site), tmp_path / "backup.db")
    with closing(Installation.open(Settings(sqlite_url))) as other:
        for target in other.database, database(site):
            restore(target, tmp_path / "backup.db")
            assert [(user.phone, user.email) for user in accounts.all_users(target)] == [
                ("+49 30 1", "ann@example.com")
            ]
            assert logos.logo_of(target, get_company(target)[0].logo).content == png()
            assert projects.get_project(target, 1).row["customer_id"] == 1
            assert customers.add_customer(target, customers.Customer(name="Next"), "admin") > 1


def test_the_pages_can_be_translated(site, pseudo):
    sign_in(site)
    projects.save_axes(database(site), projects.Details(customer="Buyer"), [], "admin")
    pseudo(site)
    for path in "/customers", "/customers/new", "/customers/1", "/projects/1/copy":
        assert not english_on(site.get(path), ["Buyer", "admin", "English", "Deutsch"])
