"""What a project needs priced, and in which currency."""

from app.services.pricing.tags import Part
from app.services.projects import Project
from app.storage import rows, tables
from app.storage.database import Database


def parts_of(project: Project) -> list[Part]:
    parts: list[Part] = [(axis.order_code, axis.quantity) for axis in project.axes]
    for saved in project.machines:
        for index, choice in enumerate(saved.design.choices):
            parts.append((choice.order_code, saved.quantity * saved.design.machine.count_of(index)))
    return parts


def currency_for(database: Database, project: Project) -> str:
    """The customer's own. Empty where the usual one holds."""
    if not project.row["customer_id"]:
        return ""
    with database.read() as connection:
        return str(rows.get(connection, tables.customers, project.row["customer_id"], "customer")["currency"])
