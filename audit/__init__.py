"""Checks of finished solutions that share no code with the printer: arithmetic, figures and pages."""
