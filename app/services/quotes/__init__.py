"""Quotes: a draft is priced from the live list; issuing freezes it."""
