"""The calculations. Each folder has one shape: settings, records, calc and report. See docs/architecture.md."""
