from loadcomp.cli import main

main()
