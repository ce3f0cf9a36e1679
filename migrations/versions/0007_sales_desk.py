"""Customers, logos, costs, a salesperson's contact, and what the follow-up of quotes needs. A quote needs no project.

Existing projects get their customers. What an issued quote froze, and its PDF, are only read.
"""

import unicodedata
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

_CUSTOMER_TEXTS = (
    "number", "name", "address", "contacts", "currency", "language", "discount_percent", "delivery_terms",
    "payment_terms", "search", "updated_by",
)  # fmt: skip


def upgrade() -> None:
    customers = op.create_table(
        "customers",
        sa.Column("id", sa.Integer(), nullable=False),
        *(sa.Column(name, sa.Text(), nullable=False) for name in _CUSTOMER_TEXTS),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("updated_at", sa.BigInteger(), nullable=False),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_customers")),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "logos",
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("media_type", sa.Text(), nullable=False),
        sa.Column("content", sa.LargeBinary(), nullable=False),
        sa.PrimaryKeyConstraint("digest", name=op.f("pk_logos")),
    )
    op.add_column("prices", sa.Column("cost", sa.Text(), nullable=True))
    for name in "phone", "email":
        op.add_column("users", sa.Column(name, sa.Text(), nullable=False, server_default=""))

    counts = _next_ids()
    for name in "projects", "quotes":
        with op.batch_alter_table(name, table_kwargs={"sqlite_autoincrement": True}) as table:
            table.add_column(sa.Column("customer_id", sa.Integer(), nullable=True))
            table.create_foreign_key(op.f(f"fk_{name}_customer_id"), "customers", ["customer_id"], ["id"])
            table.create_index(op.f(f"ix_{name}_customer_id"), ["customer_id"])
            if name == "quotes":
                table.alter_column("project_id", existing_type=sa.Integer(), nullable=True)
                for column in "name", "valid_until", "currency", "amount", "order_number":
                    table.add_column(sa.Column(column, sa.Text(), nullable=False, server_default=""))
    for name, count in counts:
        op.get_bind().execute(sa.text("DELETE FROM sqlite_sequence WHERE name = :name"), {"name": name})
        op.get_bind().execute(
            sa.text("INSERT INTO sqlite_sequence VALUES (:name, :count)"), {"name": name, "count": count}
        )
    _give_projects_their_customers(customers)
    _describe_quotes()


def _next_ids() -> list[Any]:
    """SQLite forgets them when it rebuilds a table. The id of a deleted draft must not come back."""
    if op.get_bind().dialect.name != "sqlite":
        return []
    return list(
        op.get_bind().execute(sa.text("SELECT name, seq FROM sqlite_sequence WHERE name IN ('projects', 'quotes')"))
    )


def _searchable(*texts: str) -> str:
    return unicodedata.normalize("NFKC", " ".join(texts)).casefold()


def _give_projects_their_customers(customers: sa.Table) -> None:
    """One for each name, with the address that was given last. Each project keeps its own."""
    connection, found = op.get_bind(), dict[str, dict[str, Any]]()
    query = sa.text("SELECT id, customer, address, updated_at, updated_by FROM projects ORDER BY updated_at, id")
    for row in connection.execute(query).mappings():
        customer = found.setdefault(_searchable(row["customer"]), {"address": "", "projects": []})
        customer |= {"name": row["customer"], "updated_at": row["updated_at"], "updated_by": row["updated_by"]}
        customer["address"] = row["address"] or customer["address"]
        customer["projects"].append(row["id"])
    for search, customer in found.items():
        projects = customer.pop("projects")
        values = (
            dict.fromkeys(_CUSTOMER_TEXTS, "") | {"discount_percent": "0", "search": search, "version": 1} | customer
        )
        key: Any = connection.execute(customers.insert().values(values)).inserted_primary_key
        linked = [{"customer": key[0], "project": project} for project in projects]
        connection.execute(sa.text("UPDATE projects SET customer_id = :customer WHERE id = :project"), linked)
        connection.execute(sa.text("UPDATE quotes SET customer_id = :customer WHERE project_id = :project"), linked)


def _describe_quotes() -> None:
    """Copies into columns what lists and searches need."""
    connection = op.get_bind()
    names = ("id", "search", "name", "valid_until", "currency", "amount")
    quotes = sa.table("quotes", *map(sa.column, names), sa.column("draft", sa.JSON()))
    issued = sa.table("issued_quotes", sa.column("quote_id"), sa.column("document", sa.JSON()))
    for quote_id in connection.scalars(sa.select(quotes.c.id)).all():
        search, draft = connection.execute(
            sa.select(quotes.c.search, quotes.c.draft).where(quotes.c.id == quote_id)
        ).one()
        codes = [line["order_code"] or "" for line in draft.get("axes", [])]
        codes += [line["design"]["choices"][line["index"]]["order_code"] or "" for line in draft.get("machines", [])]
        values = {"search": _searchable(search, *codes), "currency": draft["currency"]}
        if document := connection.scalar(sa.select(issued.c.document).where(issued.c.quote_id == quote_id)):
            values |= {
                "name": document["number"],
                "valid_until": document["valid_until"],
                "amount": document["totals"]["total"],
            }
        connection.execute(quotes.update().where(quotes.c.id == quote_id).values(values))
