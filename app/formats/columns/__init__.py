"""What each column of a spreadsheet means: the words that we know, and the menu with which the user corrects us."""
