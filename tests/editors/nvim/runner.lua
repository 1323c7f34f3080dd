-- Runs the script that $SCRIPT names, and hands it these helpers.

local t = {}

local PATIENCE = 60000

function t.equal(got, wanted)
  if not vim.deep_equal(got, wanted) then
    error(("wanted %s, got %s"):format(vim.inspect(wanted), vim.inspect(got)), 2)
  end
end

function t.eventually(read, wanted)
  vim.wait(PATIENCE, function()
    return vim.deep_equal(read(), wanted)
  end, 10)
  t.equal(read(), wanted)
end

function t.lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false)
end

function t.shows(buffer, wanted)
  local function text()
    return table.concat(t.lines(buffer), "\n")
  end
  local is_there = vim.wait(PATIENCE, function()
    return text():find(wanted, 1, true) ~= nil
  end, 10)
  assert(is_there, ("no %q in:\n%s"):format(wanted, text()))
end

--- Waits until the server has said all about the current text.
function t.settle()
  t.eventually(function()
    local status = vim.b.owl_ls_status or {}
    return status.version == vim.lsp.util.buf_versions[vim.fn.bufnr()] and status.state
  end, "done")
end

function t.open(file)
  vim.cmd.edit(file)
  t.settle()
end

--- Puts the cursor on the last character of the first `text`.
function t.go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V\\C" .. text, "ce") > 0, "no " .. text)
end

function t.press(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), "mx", false)
end

--- Types `keys`, which end in Insert mode, and takes the first offer of the omni completion.
function t.complete(keys)
  local timer, deadline = assert(vim.uv.new_timer()), vim.uv.now() + PATIENCE
  local accept = vim.schedule_wrap(function()
    if not timer:is_closing() and (vim.fn.pumvisible() == 1 or vim.uv.now() > deadline) then
      timer:close()
      vim.api.nvim_input("<C-y><Esc>")
    end
  end)
  vim.o.completeopt = "menuone"
  timer:start(10, 10, accept)
  vim.api.nvim_feedkeys(vim.keycode(keys .. "<C-x><C-o>"), "mx!", false)
end

--- The words under each diagnostic of that code, sorted.
function t.underlined(code)
  local found = {}
  for _, d in ipairs(vim.diagnostic.get(0)) do
    if d.code == code then
      local lines = vim.api.nvim_buf_get_text(0, d.lnum, d.col, d.end_lnum, d.end_col, {})
      table.insert(found, table.concat(lines, "\n"))
    end
  end
  table.sort(found)
  return found
end

--- Presses the key for code actions, and picks the first that `is_wanted`.
function t.act(is_wanted)
  local before, offered = vim.b.changedtick, nil
  vim.ui.select = function(items, _, choose)
    offered = items
    choose(vim.iter(items):find(function(item)
      return is_wanted(item.action)
    end))
  end
  t.press("gra")
  vim.wait(PATIENCE, function()
    return offered ~= nil
  end, 10)
  assert(vim.b.changedtick > before, "nothing was applied of " .. vim.inspect(offered))
  t.settle()
end

--- Runs a command, and waits for the window that it opens.
function t.panel(command)
  local before = vim.fn.bufnr()
  vim.cmd(command)
  t.eventually(function()
    return vim.fn.bufnr() ~= before
  end, true)
end

local passed, failure = xpcall(function()
  assert(loadfile(vim.env.SCRIPT))(t)
  t.equal(vim.v.errmsg, "")
end, debug.traceback)
io.stdout:write(passed and "passed" or "failed")
io.stderr:write(failure or "")
vim.cmd(passed and "qall!" or "cquit!")
