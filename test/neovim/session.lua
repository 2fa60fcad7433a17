-- Reads the diagnostics and a hover, mends the program, and prints what it saw as JSON.
local function wait_for(count)
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == count end), "no change of the diagnostics")
end

local ok, seen = pcall(function()
  wait_for(1)
  local found = vim.diagnostic.get(0)[1]
  local place = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 0, character = 5 } }
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/hover", place, 20000))
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "  | `Tram -> 3" })
  wait_for(0)
  return { line = found.lnum, column = found.col, message = found.message, hover = answer.result.contents.value }
end)
io.stdout:write(vim.fn.json_encode(ok and seen or { error = seen }))
vim.cmd("qall!")
