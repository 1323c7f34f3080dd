-- :OwlQuery. Each ontology's last query is kept, also from one session to the next.

local Panel = require("owl-ls.panel")
local request = require("owl-ls.request")

local M = {}

local EDITOR = "owl-ls://query-text"
local PATIENCE = 5000

local function file_for(ontology)
  local folder = vim.fs.joinpath(vim.fn.stdpath("state"), "owl-ls", "queries")
  vim.fn.mkdir(folder, "p")
  return vim.fs.joinpath(folder, vim.fn.sha256(vim.api.nvim_buf_get_name(ontology)))
end

--- Cells are padded to line up beneath their headings.
local function add_table(rows, found)
  local count = found.total > #found.rows and ("%d of %d"):format(#found.rows, found.total)
  table.insert(rows, { text = found.title, note = count or nil, highlight = "Statement" })
  local lines, widths = { found.columns }, {}
  for _, row in ipairs(found.rows) do
    table.insert(
      lines,
      vim.tbl_map(function(cell)
        return cell.label
      end, row.cells)
    )
  end
  for _, line in ipairs(lines) do
    for column, text in ipairs(line) do
      widths[column] = math.max(widths[column] or 0, vim.fn.strdisplaywidth(text))
    end
  end
  local function padded(line)
    local text = ""
    for column, cell in ipairs(line) do
      local room = column < #line and widths[column] - vim.fn.strdisplaywidth(cell) or 0
      text = text .. "  " .. cell .. (" "):rep(room)
    end
    return text
  end
  if #found.columns > 0 then
    table.insert(rows, { text = padded(found.columns), highlight = "Comment" })
  end
  for number, row in ipairs(found.rows) do
    local placed = vim.iter(row.cells):find(function(cell)
      return cell.location ~= nil
    end)
    local text, location = padded(lines[number + 1]), placed and placed.location
    table.insert(rows, { text = text, note = row.note, why = row.why, location = location })
  end
end

local function rows_of(answer)
  local rows = {}
  for _, remark in ipairs(answer.remarks) do
    table.insert(rows, { text = remark, highlight = "WarningMsg" })
  end
  for _, found in ipairs(answer.tables) do
    add_table(rows, found)
  end
  return rows
end

local function run(ontology, lines)
  vim.fn.writefile(lines, file_for(ontology))
  local params = { text = table.concat(lines, "\n") }
  request.send(ontology, "owl/ask", params, function(answer)
    local rows = rows_of(answer)
    local height = math.min(#rows + 1, math.floor(vim.o.lines / 2))
    local panel = Panel.open("query", ontology, ("botright %dsplit"):format(height))
    panel:set_title(table.concat(lines, " "))
    panel:set(rows)
    panel:map_why()
    panel:follow_edits(function()
      request.send(ontology, "owl/ask", params, function(again)
        panel:set(rows_of(again))
      end, function(message)
        panel:set({ { text = message, highlight = "WarningMsg" } })
      end)
    end)
  end)
end

local proposals = {}

--- The 'omnifunc' of the query's buffer.
function M.complete(is_finding_start)
  if is_finding_start == 0 then
    return vim.tbl_map(function(item)
      return { word = item.text, abbr = item.label, kind = item.kind, menu = item.detail }
    end, proposals)
  end
  local line, column = unpack(vim.api.nvim_win_get_cursor(0))
  local text = table.concat(vim.api.nvim_buf_get_text(0, 0, 0, line - 1, column, {}), "\n")
  local answer
  request.send(request.ontology(), "owl/completeQuery", { text = text }, function(found)
    answer = found
  end)
  vim.wait(PATIENCE, function()
    return answer ~= nil
  end, 5)
  proposals = answer and answer.items or {}
  return answer and math.max(0, column - #answer.typed) or -3
end

local function edit(ontology)
  if vim.fn.bufexists(EDITOR) == 1 then
    vim.api.nvim_buf_delete(vim.fn.bufnr(EDITOR), { force = true })
  end
  local buffer, file = vim.api.nvim_create_buf(false, true), file_for(ontology)
  local function lines()
    return vim.api.nvim_buf_get_lines(buffer, 0, -1, false)
  end
  vim.api.nvim_buf_set_name(buffer, EDITOR)
  local last = vim.uv.fs_stat(file) and vim.fn.readfile(file) or {}
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, last)
  vim.b[buffer].owl_ls_ontology = ontology
  vim.cmd("botright 6split")
  vim.api.nvim_win_set_buf(0, buffer)
  vim.bo[buffer].bufhidden = "wipe"
  vim.bo[buffer].syntax = "owl-manchester"
  vim.bo[buffer].omnifunc = "v:lua.require'owl-ls.query'.complete"
  vim.opt_local.winbar = "A class expression or SPARQL. <CR> runs it, and CTRL-X CTRL-O completes."
  vim.keymap.set("n", "<CR>", function()
    run(ontology, lines())
  end, { buffer = buffer, desc = "Run the query" })
  vim.api.nvim_create_autocmd("BufUnload", {
    buffer = buffer,
    callback = function()
      vim.fn.writefile(lines(), file)
    end,
  })
end

function M.open(text)
  local ontology = request.ontology()
  if vim.trim(text) == "" then
    edit(ontology)
  else
    run(ontology, { text })
  end
end

return M
