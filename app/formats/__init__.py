"""Text and files in and out: quantities, the address, spreadsheets, charts and PDF."""
