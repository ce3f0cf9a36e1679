"""Sign-in, sessions, roles, and that stored data is closed by default."""

import re

import pytest
from fastapi.routing import iter_route_contexts
from fastapi.testclient import TestClient

from app.services import accounts
from app.storage import tables
from app.web.guard import PUBLIC
from tests.pages import PASSWORD, Page, sign_in, submit

OPEN = {
    "/", "/ranking.{kind}", "/sheet", "/sheet/{code}", "/sheet/{code}/{paper}.pdf", "/compare", "/decode", "/catalogue",
    "/catalogue/{name}", "/batch", "/batch/template.{kind}", "/batch/columns", "/batch/download", "/docs",
    "/healthz", "/openapi.json",
    "/api/v1/selections", "/api/v1/evaluations", "/api/v1/reports", "/api/v1/order-codes",
    "/machine", "/machine/from-selector", "/machine/axes/{number}", "/machine/{paper}.pdf", "/machine/model.step",
    "/api/v1/machines", "/api/v1/machine-reports", "/api/v1/drawings/{order_code}.{kind}",
    "/login", "/logout", "/setup",
}  # fmt: skip


def database(site):
    return site.app.state.installation.database


def login(site, password=PASSWORD, username="admin", **more):
    return site.post("/login", data={"username": username, "password": password, **more})


def closed_routes(app):
    routes = [route for route in iter_route_contexts(app.routes) if route.methods and route.path not in OPEN]
    assert len(routes) > 20 and not any(route.endpoint in PUBLIC for route in routes)
    return [(method, re.sub(r"{.*?}", "1", route.path)) for route in routes for method in route.methods]


def test_every_route_is_closed_unless_it_is_listed_as_open(client):
    for method, path in closed_routes(client.app):
        response = client.request(method, path)
        assert "/login" in Page(response).forms, path
        assert response.url.path == "/login" if method == "GET" else response.status_code == 401


def test_a_new_route_is_closed_by_default(site):
    site.app.get("/new")(lambda: "secret")
    assert site.get("/new").headers["location"] == "/login?next=/new"


def test_every_form_needs_its_token_and_this_origin(site):
    sign_in(site)
    for method, path in closed_routes(site.app):
        assert method == "GET" or site.post(path, data={"csrf": "wrong"}).status_code == 403, path
    form = Page(site.get("/projects")).form("/projects", customer="Buyer")
    for headers in {"Origin": "https://elsewhere.example"}, {"Sec-Fetch-Site": "same-site"}, {"Origin": "null"}:
        assert site.post("/projects", data=form, headers=headers).status_code == 403
    assert site.post("/projects", data=form, headers={"Origin": "http://testserver"}).status_code == 303


def test_the_set_up_link_works_once(site):
    link = f"/setup?token={accounts.new_setup_token(database(site))}"
    assert site.get("/setup?token=guess").status_code == 404
    form = Page(site.get(link)).form("/setup", username="First", password=PASSWORD)
    assert site.post("/setup", data=form).status_code == 303 and site.get("/users").status_code == 200
    assert site.post("/setup", data=form | {"username": "second"}).status_code == 404
    assert accounts.new_setup_token(database(site)) is None


def test_secrets_are_stored_as_hashes_and_the_cookie_is_guarded(site):
    sign_in(site)
    plain, secure = (
        login(TestClient(site.app, url, follow_redirects=False)).headers["set-cookie"]
        for url in ("http://a", "https://a")
    )
    assert "HttpOnly" in plain and "SameSite=lax" in plain and "Secure" not in plain and "Secure" in secure
    with database(site).read() as connection:
        stored = repr([connection.execute(table.select()).all() for table in (tables.users, tables.sessions)])
    assert "$argon2id$" in stored and PASSWORD not in stored and site.cookies["selector_session"] not in stored


@pytest.mark.parametrize("event", ["sign-out", "new password", "disabling", "expiry"])
def test_a_session_ends_on_the_server(site, monkeypatch, event):
    sign_in(site)
    other = TestClient(site.app, cookies=dict(site.cookies), follow_redirects=False)
    assert other.get("/projects").status_code == 200
    if event == "sign-out":
        site.post("/logout")
    elif event == "new password":
        submit(site, site.get("/account"), "/account", old_password=PASSWORD, password="another long one")
        assert site.get("/projects").status_code == 200
    elif event == "disabling":
        accounts.set_access(database(site), "admin", keep_an_admin=False, disabled=True)
        assert login(site).status_code == 401
    else:
        monkeypatch.setattr("app.storage.accounts.now", lambda: 2**33)
    assert other.get("/projects").status_code == 303


def test_sign_in_is_throttled(site, monkeypatch):
    sign_in(site)
    assert [login(site, "wrong").status_code for _ in range(6)] == [401] * 5 + [429]
    assert login(site).status_code == 429
    monkeypatch.setattr("app.storage.accounts.now", lambda: 2**33)
    assert login(site).status_code == 303


def test_sign_in_leads_only_to_this_server(site):
    sign_in(site)
    for address in "//elsewhere.example", "/\\elsewhere.example", "https://elsewhere.example", "/\t/elsewhere.example":
        assert login(site, next=address).headers["location"] == "/projects"


def test_only_admins_change_prices_company_and_users(site):
    accounts.add_user(database(site), "first", PASSWORD)
    sign_in(site, "member", is_admin=False)
    form = Page(site.get("/projects")).form("/projects")
    for path in "/prices", "/prices/preview", "/company", "/users":
        assert "Only an admin" in site.post(path, data=form).text
    assert site.get("/prices").status_code == 200


def test_an_admin_adds_users_but_cannot_leave_the_team_without_an_admin(site):
    sign_in(site)
    form = Page(site.get("/users")).form("/users")
    assert (
        site.post("/users", data=form | {"action": "add", "username": "new", "password": PASSWORD}).status_code == 303
    )
    assert "at least one admin" in site.post("/users", data=form | {"action": "demote", "member": "admin"}).text
    assert [(user.username, user.is_admin) for user in accounts.all_users(database(site))] == [
        ("admin", True),
        ("new", False),
    ]
