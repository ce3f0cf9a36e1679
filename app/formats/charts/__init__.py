"""Pictures as SVG text, the same for the page and the PDF."""
