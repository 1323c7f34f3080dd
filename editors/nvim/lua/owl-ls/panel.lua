-- A read-only window beside an ontology. <CR> goes to a line's place, and q closes it.

local request = require("owl-ls.request")

local highlights = vim.api.nvim_create_namespace("owl-ls")

---@class owl_ls.Row
---@field text string
---@field location? lsp.Location
---@field highlight? string
---@field note? string It stands dimmed after the text.
---@field why? { axiom: string, text: string }[]

---@class owl_ls.Panel
---@field buffer integer
---@field ontology integer
---@field rows owl_ls.Row[]
local Panel = {}
Panel.__index = Panel

local open_buffers = {}

--- Takes the place of an open panel of the same name.
---@param split string The command that makes its window.
function Panel.open(name, ontology, split)
  local old = open_buffers[name]
  if old and vim.api.nvim_buf_is_valid(old) then
    vim.api.nvim_buf_delete(old, { force = true })
  end
  local buffer = vim.api.nvim_create_buf(false, true)
  open_buffers[name] = buffer
  vim.api.nvim_buf_set_name(buffer, "owl-ls://" .. name)
  vim.bo[buffer].bufhidden = "wipe"
  vim.bo[buffer].modeline = false
  vim.b[buffer].owl_ls_ontology = ontology
  vim.cmd(split)
  vim.api.nvim_win_set_buf(0, buffer)
  vim.opt_local.number = false
  vim.opt_local.relativenumber = false
  vim.opt_local.signcolumn = "no"
  vim.opt_local.linebreak = true
  vim.opt_local.breakindent = true

  local panel = setmetatable({ buffer = buffer, ontology = ontology, rows = {} }, Panel)
  panel:map("<CR>", "Go to its place", function(row)
    panel:jump(row.location)
  end)
  vim.keymap.set("n", "q", "<Cmd>bwipeout<CR>", { buffer = buffer, nowait = true })
  return panel
end

function Panel:is_open()
  return vim.api.nvim_buf_is_valid(self.buffer)
end

function Panel:set(rows)
  if not self:is_open() then
    return
  end
  self.rows = rows
  local lines = vim.tbl_map(function(row)
    return (row.text:gsub("%c", " "))
  end, rows)
  vim.bo[self.buffer].modifiable = true
  vim.api.nvim_buf_set_lines(self.buffer, 0, -1, false, lines)
  vim.bo[self.buffer].modifiable = false
  vim.api.nvim_buf_clear_namespace(self.buffer, highlights, 0, -1)
  for number, row in ipairs(rows) do
    if row.highlight then
      local mark = { end_col = #lines[number], hl_group = row.highlight }
      vim.api.nvim_buf_set_extmark(self.buffer, highlights, number - 1, 0, mark)
    end
    if row.note and row.note ~= "" then
      local mark = { virt_text = { { row.note, "Comment" } } }
      vim.api.nvim_buf_set_extmark(self.buffer, highlights, number - 1, 0, mark)
    end
  end
end

--- It stands above the rows, after the name of the ontology.
function Panel:set_title(title)
  local file = vim.fs.basename(vim.api.nvim_buf_get_name(self.ontology))
  local text = (file .. ": " .. title):gsub("%c", " "):gsub("%%", "%%%%")
  for _, window in ipairs(vim.fn.win_findbuf(self.buffer)) do
    vim.api.nvim_set_option_value("winbar", text, { win = window, scope = "local" })
  end
end

--- Calls `update` whenever the server has finished with an edit to the ontology.
function Panel:follow_edits(update)
  vim.api.nvim_create_autocmd("User", {
    pattern = "OwlStatus",
    callback = function(event)
      local is_done = event.data.buffer == self.ontology and event.data.status.state == "done"
      if is_done and self:is_open() then
        update()
      end
      return not self:is_open()
    end,
  })
end

--- Has e explain a row's axiom, or ask which if it has several.
function Panel:map_why()
  local function explain(claim)
    return claim and require("owl-ls.explain").show({ axiom = claim.axiom })
  end
  local function text_of(claim)
    return claim.text
  end
  self:map("e", "Why, or why not?", function(row)
    if row.why and #row.why > 1 then
      vim.ui.select(row.why, { prompt = "Why?", format_item = text_of }, explain)
    else
      explain(row.why and row.why[1])
    end
  end)
end

--- Has `key` call `act` with the row under the cursor.
function Panel:map(key, description, act)
  vim.keymap.set("n", key, function()
    local row = self.rows[vim.fn.line(".")]
    if row then
      act(row)
    end
  end, { buffer = self.buffer, desc = description, nowait = true })
end

function Panel:jump(location)
  local client = request.client(self.ontology)
  if not (location and client) then
    return
  end
  if vim.fn.win_gotoid(vim.fn.bufwinid(self.ontology)) == 0 then
    vim.cmd.wincmd("p")
  end
  vim.lsp.util.show_document(location, client.offset_encoding, { focus = true })
end

return Panel
