"""Price lists as distributors keep them: what their words, columns and rows mean."""
