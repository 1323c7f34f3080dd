-- :OwlFrame. A frame is a buffer that is no file: writing it edits the files where its axioms are.

local request = require("owl-ls.request")

local M = {}

local PATIENCE = 30000

--- By buffer: its `iri`, the `basis` on which it last agreed with the files, and its `facts`.
local frames = {}

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n") .. "\n"
end

local function set_text(buffer, text)
  if text ~= text_of(buffer) then
    vim.api.nvim_buf_set_lines(buffer, 0, -1, false, vim.split(text:gsub("\n$", ""), "\n"))
  end
end

local function take(buffer, frame)
  frames[buffer].iri, frames[buffer].basis = frame.iri, frame.basis
  set_text(buffer, frame.text)
  vim.bo[buffer].modified = false
end

--- `:wq` must know the outcome before it goes on.
local function ask_now(ontology, method, params)
  local client = assert(request.client(ontology), request.NO_SERVER)
  params.textDocument = { uri = vim.uri_from_bufnr(ontology) }
  local answer, failure = client:request_sync(method, params, PATIENCE, ontology)
  if not answer or answer.err or not answer.result then
    error(answer and answer.err and answer.err.message or failure or request.NO_SERVER, 0)
  end
  return answer.result
end

--- As one step to undo in each buffer. It writes those that had no unsaved changes.
function M.apply(ontology, edit)
  local uris, clean = vim.tbl_keys(edit.changes or {}), {}
  for _, change in ipairs(edit.documentChanges or {}) do
    table.insert(uris, change.textDocument.uri)
  end
  for _, buffer in ipairs(vim.tbl_map(vim.uri_to_bufnr, uris)) do
    vim.fn.bufload(buffer)
    clean[buffer] = not vim.bo[buffer].modified
    vim.api.nvim_buf_call(buffer, function()
      vim.cmd("let &l:undolevels = &l:undolevels") -- This closes the last step.
    end)
  end
  vim.lsp.util.apply_workspace_edit(edit, request.client(ontology).offset_encoding)
  for buffer, is_clean in pairs(clean) do
    vim.api.nvim_buf_call(buffer, function()
      return is_clean and vim.cmd("silent update")
    end)
  end
end

local function save(buffer, merges)
  local ontology, text = vim.b[buffer].owl_ls_ontology, text_of(buffer)
  local params = { text = text, basis = frames[buffer].basis, merge = merges }
  local answer = ask_now(ontology, "owl/saveFrame", params)
  if answer.conflict then
    error(answer.conflict .. " :w! saves only your changes, and :e! drops them.", 0)
  end
  M.apply(ontology, answer.edit)
  take(buffer, ask_now(ontology, "owl/frame", { name = answer.iri, text = text }))
end

local function reload(buffer, text)
  local params = { name = frames[buffer].iri, text = text }
  take(buffer, ask_now(vim.b[buffer].owl_ls_ontology, "owl/frame", params))
end

local function reporting(work, ...)
  local is_done, failure = pcall(work, ...)
  if not is_done then
    request.complain(tostring(failure))
  end
end

--- Neovim's own completion inserts a text only up to its first space, and a label may have several.
local function finish_label()
  local chosen = vim.v.completed_item
  local item = vim.tbl_get(chosen, "user_data", "nvim", "lsp", "completion_item")
  local text = item and item.textEdit and item.textEdit.newText
  if text and text ~= chosen.word and text:match("^'") and vim.startswith(text, chosen.word) then
    local line, column = unpack(vim.api.nvim_win_get_cursor(0))
    local rest = text:sub(#chosen.word + 1)
    vim.api.nvim_buf_set_text(0, line - 1, column, line - 1, column, { rest })
    vim.api.nvim_win_set_cursor(0, { line, column + #rest })
  end
end

local function create(name, ontology)
  local buffer, facts = vim.api.nvim_create_buf(true, false), vim.api.nvim_create_buf(false, true)
  frames[buffer] = { facts = facts }
  vim.api.nvim_buf_set_name(buffer, name)
  vim.api.nvim_buf_set_name(facts, "owl-facts://" .. buffer .. "/inferred and inherited")
  vim.bo[buffer].buftype, vim.bo[buffer].swapfile = "acwrite", false
  for _, each in ipairs({ buffer, facts }) do
    vim.b[each].owl_ls_ontology = ontology
    vim.bo[each].modeline, vim.bo[each].filetype = false, "owl-manchester"
  end
  vim.bo[facts].modifiable = false
  local function on(event, callback)
    vim.api.nvim_create_autocmd(event, { buffer = buffer, nested = true, callback = callback })
  end
  on("BufWriteCmd", function()
    reporting(save, buffer, vim.v.cmdbang == 1)
  end)
  on("BufReadCmd", function()
    reporting(reload, buffer)
    vim.bo[buffer].filetype = "owl-manchester"
    vim.lsp.buf_attach_client(buffer, request.client(ontology).id)
  end)
  on("CompleteDone", finish_label)
  on("BufWinLeave", vim.schedule_wrap(function()
    for _, window in ipairs(#vim.fn.win_findbuf(buffer) == 0 and vim.fn.win_findbuf(facts) or {}) do
      pcall(vim.api.nvim_win_close, window, true)
    end
  end))
  on("BufWipeout", function()
    frames[buffer] = nil
    vim.schedule(function()
      pcall(vim.api.nvim_buf_delete, facts, { force = true })
    end)
  end)
  return buffer
end

local function buffer_named(name)
  return vim.iter(vim.tbl_keys(frames)):find(function(buffer)
    return vim.api.nvim_buf_get_name(buffer) == name
  end)
end

--- Above the current window, with its facts to its right.
function M.show(ontology, frame, is_new)
  local name = frame.uri:gsub("%%2[089]", vim.uri_decode)
  local buffer = buffer_named(name) or create(name, ontology)
  if not vim.bo[buffer].modified then
    take(buffer, frame)
    vim.bo[buffer].modified = is_new == true
  end
  vim.lsp.buf_attach_client(buffer, request.client(ontology).id)
  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    window = vim.api.nvim_open_win(buffer, true, { split = "above", win = -1 })
    vim.api.nvim_open_win(frames[buffer].facts, false, { split = "right", win = window })
  end
  vim.api.nvim_set_current_win(window)
end

function M.receive(facts)
  local buffer = buffer_named(facts.uri)
  if not buffer then
    return
  end
  local frame = frames[buffer]
  vim.bo[frame.facts].modifiable = true
  set_text(frame.facts, facts.text)
  vim.bo[frame.facts].modifiable = false
  -- The files have changed, perhaps by an undo, and the frame has nothing to lose.
  if facts.basis and facts.basis ~= frame.basis and not vim.bo[buffer].modified then
    -- If the term itself has gone, the text stays, and writing it brings the term back.
    frame.basis = facts.basis
    pcall(reload, buffer, text_of(buffer))
  end
end

--- The parameters that say which name is meant: the one given, or else the one at the cursor.
function M.subject(name, ontology)
  local client = request.client(ontology)
  if not client or vim.trim(name or "") ~= "" then
    return { name = vim.trim(name or "") }
  end
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  return { position = params.position, frame = frames[vim.fn.bufnr()] and params.textDocument.uri }
end

function M.open(name, ontology)
  ontology = ontology or request.ontology()
  request.send(ontology, "owl/frame", M.subject(name, ontology), function(frame)
    M.show(ontology, frame)
  end)
end

return M
