"""Tables in and out: CSV and XLSX as people save them. Nothing here knows what the columns mean."""
