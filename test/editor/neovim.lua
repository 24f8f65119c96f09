-- Runs inside Neovim, in a copy of examples/shop. neovim.mjs starts it and reads its outcomes.
local patience = tonumber(vim.env.PATIENCE)
local outcomes = {}

local function test(name, body)
  local ok, failure = pcall(body)
  table.insert(outcomes, { name = name, failure = not ok and tostring(failure) or nil })
end

-- The lines of a file's violations, counted from 1, each once.
local function violations(path)
  local lines = {}
  for _, diagnostic in ipairs(vim.diagnostic.get(vim.fn.bufadd(path))) do
    local line = diagnostic.lnum + 1
    if diagnostic.code == "violation" and not vim.tbl_contains(lines, line) then
      table.insert(lines, line)
    end
  end
  table.sort(lines)
  return lines
end

local function expect(path, lines)
  local found = vim.wait(patience, function() return vim.deep_equal(violations(path), lines) end)
  assert(found, path .. " has violations on lines " .. vim.inspect(violations(path)))
end

local function request(method, params)
  local replies = assert(vim.lsp.buf_request_sync(0, method, params, patience))
  local _, reply = next(replies)
  return assert(reply.result, vim.inspect(reply))
end

test("import and call violations arrive for files that are not open", function()
  vim.cmd("edit src/common/money.ts")
  expect("src/common/receipt.ts", { 1, 9 })
  vim.diagnostic.setqflist({ open = false })
  assert(vim.inspect(vim.fn.getqflist()):find("Math.random", 1, true))
end)

test("a violation appears and clears on unsaved text", function()
  vim.api.nvim_buf_set_lines(0, 1, 1, true, { 'import "node:fs";' })
  expect("src/common/money.ts", { 2 })
  vim.api.nvim_buf_set_lines(0, 1, 2, true, {})
  expect("src/common/money.ts", {})
end)

test("hover gives the chain", function()
  vim.cmd("edit src/common/price-tag.ts")
  vim.api.nvim_win_set_cursor(0, { 2, 35 })
  local hover = request("textDocument/hover", vim.lsp.util.make_position_params())
  assert(hover.contents.value:gsub("\\", ""):find("log-file.ts", 1, true), hover.contents.value)
end)

test("tags are completed", function()
  vim.api.nvim_win_set_cursor(0, { 1, 4 })
  local list = request("textDocument/completion", vim.lsp.util.make_position_params())
  assert(vim.inspect(list):find("portable", 1, true), vim.inspect(list))
end)

test("a code action clears a violation", function()
  vim.cmd("edit src/common/tax.ts")
  expect("src/common/tax.ts", { 2 })
  vim.api.nvim_win_set_cursor(0, { 2, 30 })
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item):find("^Ignore") then return choose(item) end
    end
  end
  vim.lsp.buf.code_action()
  expect("src/common/tax.ts", {})
end)

test("a new file is analysed", function()
  vim.cmd("edit src/common/stock.ts")
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'import "node:fs";' })
  vim.cmd("silent write")
  expect("src/common/stock.ts", { 1 })
end)

vim.fn.writefile({ vim.fn.json_encode(outcomes) }, vim.env.OUTCOMES)
