"""Saving axes, and two people at once."""

from app.services import accounts, projects
from tests.pages import CODE, PASSWORD, Page, axis, sign_in, submit
from tests.support import DATA, TRANSFER_QUERY


def database(site):
    return site.app.state.installation.database


def new_project(site, customer="Buyer", axes=None):
    return projects.save_axes(database(site), projects.Details(customer=customer), axes or [axis()], "admin")


def test_signing_in_on_the_way_to_saving_an_axis_loses_nothing(site):
    accounts.add_user(database(site), "admin", PASSWORD)
    site.follow_redirects = True
    login = site.get(f"/projects/save/KR3310A-0300-0-16AQ?{TRANSFER_QUERY}&motor=HG-KR13&units=in")
    form = submit(site, login, "/login", username="admin", password=PASSWORD)
    assert "Fill this in" in submit(site, form, "/projects/save", action="add", name="Infeed", adopt="1").text
    submit(site, form, "/projects/save", action="add", name="Infeed", quantity="4", customer="Buyer", adopt="1")
    (saved,) = projects.get_project(database(site), 1).axes
    assert (saved.name, saved.quantity, saved.order_code, saved.units) == ("Infeed", 4, "KR3310A-0300-0-16AQ", "in")
    assert (saved.motor.model, saved.application) == ("HG-KR13", axis().application)


def test_signing_in_on_the_way_to_saving_a_batch_loses_nothing(site):
    accounts.add_user(database(site), "admin", PASSWORD)
    login = submit(
        site, site.post("/batch", files={"file": ("axes.csv", (DATA / "axes.csv").read_bytes())}), "/projects/save"
    )
    retry = submit(site, login, "/login", username="admin", password="wrong")
    form = submit(site, submit(site, retry, "/login", password=PASSWORD), "/projects/save")
    submit(site, form, "/projects/save", action="add", customer="Buyer")
    assert [a.name for a in projects.get_project(database(site), 1).axes] == [
        "Infeed X",
        "Lift Z",
        "Camera Y",
        "Shuttle",
        "Dispenser",
    ]


def test_the_second_of_two_editors_is_told_and_keeps_their_input(site):
    sign_in(site)
    path = f"/projects/{new_project(site)}"
    opened = site.get(path)
    assert submit(site, opened, path, reference="First").status_code == 303
    second = submit(site, opened, path, {"axes.1.quantity": "7"}, reference="Second")
    assert second.status_code == 409 and "Saved meanwhile: First" in second.text
    assert projects.get_project(database(site), 1).row["reference"] == "First"
    assert submit(site, second, path).status_code == 303
    project = projects.get_project(database(site), 1)
    assert (project.row["reference"], project.axes[0].quantity) == ("Second", 7)


def test_an_axis_is_reopened_changed_and_saved_and_a_second_editor_is_told(site):
    sign_in(site)
    site.follow_redirects = True
    selector = site.get(Page(site.get(f"/projects/{new_project(site)}")).links["Edit"])
    assert f"{CODE} passes" in Page(selector).text
    first, second = (
        site.get(Page(submit(site, selector, "/", mass_kg=kg)).links["Save to a project"]) for kg in ("9", "10")
    )
    submit(site, first, "/projects/save", action="replace")
    refused = submit(site, second, "/projects/save", action="replace")
    assert refused.status_code == 409 and projects.get_axis(database(site), 1).application.payload_kg == 9
    submit(site, refused, "/projects/save", action="add")
    assert [a.application.payload_kg for a in projects.get_project(database(site), 1).axes] == [9, 10]


def test_duplicate_search_and_archive(site):
    sign_in(site)
    path = f"/projects/{new_project(site, 'Müller 100%')}"
    new_project(site, "Other")

    def found(**query):
        return [name for name in ("Müller 100%", "Other") if name in Page(site.get("/projects", params=query)).links]

    assert found(search="MÜLLER") == found(search="%") == ["Müller 100%"] and found(search="kr3310a") == [
        "Müller 100%",
        "Other",
    ]
    submit(site, site.get(path), path, action="copy:1")
    submit(site, site.get(path), path, action="archive")
    assert (found(), found(archived="1")) == (["Other"], ["Müller 100%"])
    submit(site, site.get(path), path, action="duplicate")
    assert [a.name for a in projects.get_project(database(site), 3).axes] == ["X", "X (copy)"]


def test_bad_input_is_named_and_kept(site):
    sign_in(site)
    path = f"/projects/{new_project(site)}"
    response = submit(site, site.get(path), path, {"axes.1.quantity": "1.5"}, reference="Kept\0")
    assert (
        response.status_code == 422
        and "whole number" in response.text
        and Page(response).form(path)["reference"] == "Kept"
    )
    assert [site.get(f"/projects/{name}").status_code for name in (99, 10**30, "x")] == [404] * 3
