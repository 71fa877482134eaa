"""Located members as they meet at one level: joints, headers and the names in `bears_on`."""
