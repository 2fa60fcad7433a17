-- Lets Neovim 0.7, which Debian 12 has, run the set-up that docs/setup.md gives for later versions.
vim.g.do_filetype_lua = 1
vim.lsp.start = vim.lsp.start or function(config)
  vim.lsp.buf_attach_client(0, vim.lsp.start_client(config))
end
