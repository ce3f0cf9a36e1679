"""The schema. A change here needs a new migration, and SCHEMA_VERSION set to it."""

from dataclasses import fields
from typing import Any, get_args

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Double,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
)

from app.catalogue.records import RECORD_TYPES

SCHEMA_VERSION = "0007"

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    }
)


def _required(name: str, kind: Any = Text, *constraints: Any, **options: Any) -> Column[Any]:
    return Column(name, kind, *constraints, nullable=False, **options)


def _id() -> Column[int]:
    return Column("id", Integer, primary_key=True)


def _record_column(name: str, annotation: Any) -> Column[Any]:
    def leaves(kind: Any) -> list[Any]:
        return [leaf for part in get_args(kind) for leaf in leaves(part)] or [kind]

    parts = leaves(annotation)
    kinds: dict[type, Any] = {bool: Boolean, int: Integer, float: Double}
    return Column(
        name, next((sql for python, sql in kinds.items() if python in parts), Text), nullable=type(None) in parts
    )


CATALOGUE = {
    name: Table(
        f"catalogue_{name}",
        metadata,
        Column("position", Integer, primary_key=True, autoincrement=False),
        *(_record_column(field.name, field.type) for field in fields(record)),
    )
    for name, record in RECORD_TYPES.items()
}
"""A table for each kind of record, with a column for each field."""

catalogue_state = Table("catalogue_state", metadata, Column("digest", Text, primary_key=True), _required("edition"))

# Times are seconds since 1970. Money is decimal text. `version` counts changes, so that a second editor is noticed.
users = Table(
    "users",
    metadata,
    _id(),
    _required("username", unique=True),
    _required("name"),
    _required("password_hash"),
    _required("is_admin", Boolean),
    _required("disabled", Boolean),
    _required("phone", server_default=""),
    _required("email", server_default=""),
)
sessions = Table(
    "sessions",
    metadata,
    Column("token_hash", Text, primary_key=True),
    _required("user_id", Integer, ForeignKey("users.id"), index=True),
    _required("expires_at", BigInteger),
)
sign_in_attempts = Table(
    "sign_in_attempts",
    metadata,
    _id(),
    _required("account", index=True),
    _required("client", index=True),
    _required("at", BigInteger),
)
setup_tokens = Table("setup_tokens", metadata, Column("token_hash", Text, primary_key=True))
counters = Table("counters", metadata, Column("name", Text, primary_key=True), _required("value", Integer))
company = Table("company", metadata, _id(), _required("details", JSON), _required("version", Integer))
column_choices = Table(
    "column_choices", metadata, Column("headings", Text, primary_key=True), _required("choices", JSON)
)
team_motors = Table(
    "team_motors",
    metadata,
    Column("key", Text, primary_key=True),
    _required("details", JSON),
    _required("version", Integer),
)
# A logo is never removed, as an issued quote may name it.
logos = Table(
    "logos",
    metadata,
    Column("digest", Text, primary_key=True),
    _required("media_type"),
    _required("content", LargeBinary),
)
customers = Table(
    "customers",
    metadata,
    _id(),
    *map(_required, ("number", "name", "address", "contacts", "currency", "language", "discount_percent")),
    *map(_required, ("delivery_terms", "payment_terms", "search", "updated_by")),
    _required("version", Integer),
    _required("updated_at", BigInteger),
    sqlite_autoincrement=True,
)
projects = Table(
    "projects",
    metadata,
    _id(),
    _required("customer"),
    _required("reference"),
    _required("address"),
    _required("search"),
    _required("archived", Boolean),
    _required("version", Integer),
    _required("updated_at", BigInteger),
    _required("updated_by"),
    Column("customer_id", Integer, ForeignKey("customers.id"), index=True),
    Index(None, "archived", "updated_at", "id"),
    sqlite_autoincrement=True,
)
axes = Table(
    "axes",
    metadata,
    _id(),
    _required("project_id", Integer, ForeignKey("projects.id"), index=True),
    _required("name"),
    _required("application", JSON),
    Column("order_code", Text),
    Column("motor", JSON(none_as_null=True)),
    _required("units"),
    _required("quantity", Integer),
    _required("version", Integer),
    _required("remarks", server_default=""),
    sqlite_autoincrement=True,
)
machines = Table(
    "machines",
    metadata,
    _id(),
    _required("project_id", Integer, ForeignKey("projects.id"), index=True),
    _required("name"),
    _required("quantity", Integer),
    _required("design", JSON),
    _required("version", Integer),
    sqlite_autoincrement=True,
)
prices = Table(
    "prices",
    metadata,
    _id(),
    _required("item"),
    _required("currency"),
    _required("min_quantity", Integer),
    _required("price"),
    Column("lead_time_days", Integer),
    _required("description", server_default=""),
    Column("cost", Text),
    UniqueConstraint("item", "currency", "min_quantity"),
)
quotes = Table(
    "quotes",
    metadata,
    _id(),
    Column("project_id", Integer, ForeignKey("projects.id"), index=True),
    Column("number", Integer),
    _required("revision", Integer),
    _required("status"),
    _required("customer"),
    _required("reference"),
    _required("search"),
    Column("total", Text),
    _required("version", Integer),
    _required("updated_at", BigInteger),
    _required("updated_by"),
    _required("draft", JSON),
    Column("customer_id", Integer, ForeignKey("customers.id"), index=True),
    # Of an issued quote: its number as printed, its last day as YYYY-MM-DD, and its total.
    *(_required(name, server_default="") for name in ("name", "valid_until", "currency", "amount", "order_number")),
    UniqueConstraint("number", "revision"),
    Index(None, "status", "id"),
    sqlite_autoincrement=True,
)
issued_quotes = Table(
    "issued_quotes",
    metadata,
    Column("quote_id", Integer, ForeignKey("quotes.id"), primary_key=True, autoincrement=False),
    _required("document", JSON),
    Column("pdf", LargeBinary),
)
