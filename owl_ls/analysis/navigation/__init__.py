"""Where names are defined and used, and how they are shown."""
