"""THK's figures as frozen records, and the model numbers built from them."""
