"""A list of servo motors and their ratings, as a spreadsheet or as a form."""
