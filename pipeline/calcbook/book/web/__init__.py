"""The book on screen: one HTML page, with a script that follows the load path."""
