"""Runs the Snakefile, and publishes what it makes. docs/workflow.md describes the whole."""
