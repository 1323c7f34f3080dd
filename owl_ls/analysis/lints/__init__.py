"""The lints' issues as findings and quick fixes."""
