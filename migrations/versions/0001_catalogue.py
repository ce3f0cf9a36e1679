"""The catalogue's tables."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "catalogue_accuracy",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("size", sa.Text(), nullable=False),
        sa.Column("rail_length_mm", sa.Integer(), nullable=False),
        sa.Column("grade", sa.Text(), nullable=False),
        sa.Column("repeatability_mm", sa.Double(), nullable=False),
        sa.Column("positioning_accuracy_mm", sa.Double(), nullable=True),
        sa.Column("parallelism_mm", sa.Double(), nullable=True),
        sa.Column("backlash_mm", sa.Double(), nullable=False),
        sa.Column("starting_torque_ncm", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_accuracy")),
    )
    op.create_table(
        "catalogue_blocks",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("size", sa.Text(), nullable=False),
        sa.Column("block", sa.Text(), nullable=False),
        sa.Column("count", sa.Integer(), nullable=False),
        sa.Column("block_length", sa.Text(), nullable=False),
        sa.Column("c_n", sa.Double(), nullable=False),
        sa.Column("c0_n", sa.Double(), nullable=False),
        sa.Column("length_mm", sa.Double(), nullable=False),
        sa.Column("ma_nm", sa.Double(), nullable=False),
        sa.Column("mb_nm", sa.Double(), nullable=False),
        sa.Column("mc_nm", sa.Double(), nullable=False),
        sa.Column("ka_per_mm", sa.Double(), nullable=False),
        sa.Column("kb_per_mm", sa.Double(), nullable=False),
        sa.Column("kc_per_mm", sa.Double(), nullable=False),
        sa.Column("block_mass_kg", sa.Double(), nullable=False),
        sa.Column("sub_table_mass_kg", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_blocks")),
    )
    op.create_table(
        "catalogue_bodies",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("size", sa.Text(), nullable=False),
        sa.Column("block", sa.Text(), nullable=False),
        sa.Column("rail_length_mm", sa.Integer(), nullable=False),
        sa.Column("overall_length_mm", sa.Double(), nullable=False),
        sa.Column("mass_kg", sa.Double(), nullable=False),
        sa.Column("cover_mass_kg", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_bodies")),
    )
    op.create_table(
        "catalogue_brackets",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("mounting", sa.Text(), nullable=False),
        sa.Column("lower_axis_sizes", sa.Text(), nullable=True),
        sa.Column("carried_sizes", sa.Text(), nullable=False),
        sa.Column("condition", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_brackets")),
    )
    op.create_table(
        "catalogue_housings",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("size", sa.Text(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("purpose", sa.Text(), nullable=False),
        sa.Column("older_codes", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_housings")),
    )
    op.create_table(
        "catalogue_motor_flanges",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("maker", sa.Text(), nullable=False),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("rated_output_w", sa.Integer(), nullable=True),
        sa.Column("size", sa.Text(), nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_motor_flanges")),
    )
    op.create_table(
        "catalogue_motor_ratings",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("model", sa.Text(), nullable=False),
        sa.Column("rated_torque_nm", sa.Double(), nullable=False),
        sa.Column("peak_torque_nm", sa.Double(), nullable=False),
        sa.Column("rotor_inertia_1e4_kgm2", sa.Double(), nullable=False),
        sa.Column("max_inertia_ratio", sa.Double(), nullable=True),
        sa.Column("rated_rpm", sa.Double(), nullable=False),
        sa.Column("max_rpm", sa.Double(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_motor_ratings")),
    )
    op.create_table(
        "catalogue_screws",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("size", sa.Text(), nullable=False),
        sa.Column("lead_mm", sa.Integer(), nullable=False),
        sa.Column("ca_n", sa.Double(), nullable=False),
        sa.Column("c0a_n", sa.Double(), nullable=False),
        sa.Column("ca_grade_p_n", sa.Double(), nullable=False),
        sa.Column("c0a_grade_p_n", sa.Double(), nullable=False),
        sa.Column("shaft_diameter_mm", sa.Double(), nullable=False),
        sa.Column("root_diameter_mm", sa.Double(), nullable=False),
        sa.Column("ball_centre_diameter_mm", sa.Double(), nullable=False),
        sa.Column("max_input_torque_nm", sa.Double(), nullable=True),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_screws")),
    )
    op.create_table(
        "catalogue_sensors",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("code", sa.Text(), nullable=False),
        sa.Column("kind", sa.Text(), nullable=False),
        sa.Column("normally_open", sa.Integer(), nullable=True),
        sa.Column("normally_closed", sa.Integer(), nullable=True),
        sa.Column("maker", sa.Text(), nullable=True),
        sa.Column("parts", sa.Text(), nullable=True),
        sa.Column("not_for_sizes", sa.Text(), nullable=True),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_sensors")),
    )
    op.create_table(
        "catalogue_sizes",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("size", sa.Text(), nullable=False),
        sa.Column("series", sa.Text(), nullable=False),
        sa.Column("width_mm", sa.Double(), nullable=False),
        sa.Column("height_mm", sa.Double(), nullable=False),
        sa.Column("cover_height_mm", sa.Double(), nullable=False),
        sa.Column("cover_width_mm", sa.Double(), nullable=False),
        sa.Column("screw_axis_height_mm", sa.Double(), nullable=False),
        sa.Column("bearing_ca_n", sa.Double(), nullable=False),
        sa.Column("bearing_p0a_n", sa.Double(), nullable=False),
        sa.Column("grease", sa.Text(), nullable=False),
        sa.Column("grease_nipple", sa.Text(), nullable=True),
        sa.Column("resistance_per_block_n", sa.Double(), nullable=False),
        sa.Column("rail_ix_mm4", sa.Double(), nullable=False),
        sa.Column("rail_iy_mm4", sa.Double(), nullable=False),
        sa.Column("bellows_horizontal_only", sa.Boolean(), nullable=False),
        sa.Column("bellows_width_mm", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_sizes")),
    )
    op.create_table(
        "catalogue_speeds",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("size", sa.Text(), nullable=False),
        sa.Column("lead_mm", sa.Integer(), nullable=False),
        sa.Column("block_length", sa.Text(), nullable=False),
        sa.Column("rail_length_mm", sa.Integer(), nullable=False),
        sa.Column("normal_mm_s", sa.Double(), nullable=True),
        sa.Column("h_mm_s", sa.Double(), nullable=True),
        sa.Column("p_mm_s", sa.Double(), nullable=True),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_speeds")),
    )
    op.create_table(
        "catalogue_state",
        sa.Column("digest", sa.Text(), nullable=False),
        sa.Column("edition", sa.Text(), nullable=False),
        sa.PrimaryKeyConstraint("digest", name=op.f("pk_catalogue_state")),
    )
    op.create_table(
        "catalogue_strokes",
        sa.Column("position", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("size", sa.Text(), nullable=False),
        sa.Column("block", sa.Text(), nullable=False),
        sa.Column("fitting", sa.Text(), nullable=False),
        sa.Column("only_leads_mm", sa.Text(), nullable=True),
        sa.Column("rail_length_mm", sa.Integer(), nullable=False),
        sa.Column("stroke_mm", sa.Integer(), nullable=False),
        sa.Column("mechanical_stroke_mm", sa.Double(), nullable=False),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_catalogue_strokes")),
    )
