"""What `check` reports besides lints and explained errors: syntax, imports and the verdict."""
