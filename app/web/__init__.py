"""The pages and the API. Each module translates a request and calls a service."""
