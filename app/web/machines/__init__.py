"""The pages and the API of machines."""
