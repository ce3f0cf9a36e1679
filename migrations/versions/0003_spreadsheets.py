"""Remembered column choices, an axis's remarks, a price's description, and a motor's inertia with a brake."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "column_choices",
        sa.Column("headings", sa.Text(), nullable=False),
        sa.Column("choices", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("headings", name=op.f("pk_column_choices")),
    )
    op.add_column("axes", sa.Column("remarks", sa.Text(), nullable=False, server_default=""))
    op.add_column("prices", sa.Column("description", sa.Text(), nullable=False, server_default=""))
    op.add_column("catalogue_motor_ratings", sa.Column("brake_rotor_inertia_1e4_kgm2", sa.Double(), nullable=True))
