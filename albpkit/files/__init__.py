"""Reading lines, and writing lines and results."""
