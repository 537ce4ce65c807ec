from carena_cli.main import main

main()
