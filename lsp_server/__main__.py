from lsp_server.main import main

main()
