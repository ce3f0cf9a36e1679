"""Drawings and CAD files. One geometry for a model number feeds the SVG, the DXF, the STEP and a machine's picture."""
