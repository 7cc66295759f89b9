-- Uses the server as a person at the keyboard would, and prints what Neovim makes of it.
local function wait_for(condition)
  assert(vim.wait(60000, condition, 10), "nothing came of it")
end

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function ask(method, line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  params.context = { includeDeclaration = false }
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)[vim.g.xrom].result
end

local function use_it()
  wait_for(function()
    local client = vim.lsp.get_client_by_id(vim.g.xrom)
    return client and client.initialized
  end)

  vim.api.nvim_buf_set_lines(0, 3, 3, true, { ' ld a,"£" : call puase' })
  wait_for(function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  say("diagnostic at", found.lnum, found.col, found.end_col, found.message)
  vim.api.nvim_buf_set_text(0, 3, found.col, 3, found.end_col, { "pause" })
  wait_for(function() return #vim.diagnostic.get(0) == 0 end)
  say("mended:", vim.fn.getline(4))

  say(ask("hover", 3, 16).contents.value)
  say("references", #ask("references", 4, 19))
  say("completion", ask("completion", 4, 20).items[1].label)

  vim.api.nvim_win_set_cursor(0, { 4, 19 })
  vim.cmd("normal gd")
  wait_for(function() return vim.fn.expand("%:t") == "lib.asm" end)
  say("definition", vim.fn.expand("%:t"), vim.fn.line("."))
end

local ok, problem = pcall(use_it)
if not ok then
  io.stderr:write(problem, "\n")
end
vim.cmd(ok and "qall!" or "cquit")
