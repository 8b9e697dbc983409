"""Checks the Python typing examples in your docs: a command, an extension for Sphinx and a plugin for MkDocs."""
