"""The sheets of the combinations step."""
