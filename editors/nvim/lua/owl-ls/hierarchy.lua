-- :OwlHierarchy and :OwlReveal. A level is fetched when it is opened, and again after each edit.

local Panel = require("owl-ls.panel")
local request = require("owl-ls.request")

local M = {}

M.TREES = { "classes", "properties", "individuals" }

local TOP = ""
local NOTES = { root = " (unsatisfiable)", derived = " (derived)" }

--- The tree that is shown, or that was last.
local shown = { stated = false }

local function row_of(name, depth, is_open)
  local mark = name.hasChildren and (is_open and "▾ " or "▸ ") or "  "
  local text = ("  "):rep(depth) .. mark .. name.label .. (NOTES[name.unsatisfiable] or "")
  local notes = vim.tbl_filter(function(note)
    return name[note]
  end, { "defined", "inferred", "deprecated" })
  for _, equivalent in ipairs(name.equivalents) do
    table.insert(notes, "≡ " .. equivalent.label)
  end
  return {
    text = text,
    note = table.concat(notes, ", "),
    name = name,
    is_open = is_open,
    location = name.location,
    highlight = name.unsatisfiable and "DiagnosticError"
      or name.deprecated and "DiagnosticDeprecated"
      or nil,
  }
end

local function explain(name)
  if name.unsatisfiable or name.why then
    require("owl-ls.explain").show({ axiom = name.why, subject = name.iri })
  else
    vim.notify(("owl-ls: the place of %s is stated"):format(name.label))
  end
end

local function menu(panel, name)
  local function on_name(module, action)
    return function()
      require(module)[action](name.iri, panel.ontology)
    end
  end
  local offers = {
    { "Open its frame", on_name("owl-ls.frame", "open") },
    {
      "Find its uses",
      function()
        panel:jump(name.location)
        vim.lsp.buf.references()
      end,
    },
    {
      "Yank its IRI",
      function()
        vim.fn.setreg(vim.v.register, name.iri)
      end,
    },
  }
  if name.kind == "class" then
    vim.list_extend(offers, {
      { "New subclass", on_name("owl-ls.terms", "subclass") },
      { "New sibling", on_name("owl-ls.terms", "sibling") },
      { "Make it obsolete", on_name("owl-ls.terms", "obsolete") },
      { "Merge it into another", on_name("owl-ls.terms", "merge") },
    })
  end
  local function title(offer)
    return offer[1]
  end
  vim.ui.select(offers, { prompt = name.label, format_item = title }, function(offer)
    return offer and offer[2]()
  end)
end

---@param path? string[] The IRIs that lead to a name, which gets the cursor.
local function show(ontology, tree, stated, path)
  if not request.client(ontology) then
    return request.complain(request.NO_SERVER)
  end
  local panel = Panel.open("hierarchy", ontology, "topleft 40vsplit")
  shown = { panel = panel, stated = stated }
  vim.opt_local.wrap = false
  panel:set_title(("%s %s"):format(stated and "stated" or "inferred", tree))
  -- By the way down to a name, since one with several parents is in the tree several times.
  local opened, wanted = {}, nil
  local children = {}
  for _, iri in ipairs(path or {}) do
    opened[wanted or TOP] = true
    wanted = (wanted or TOP) .. " " .. iri
  end

  local draw

  local function fetch(iri)
    local wanted_for = children
    local params = { parent = iri ~= TOP and iri or nil, tree = tree, stated = stated }
    request.send(ontology, "owl/hierarchy", params, function(names)
      wanted_for[iri] = names
      draw()
    end, function(message)
      panel:set({ { text = message, highlight = "WarningMsg" } })
    end)
  end

  --- Whether all that is open below `iri` is known. What is not, is asked for.
  local function collect(rows, iri, way, depth)
    if children[iri] == nil then
      children[iri] = false
      fetch(iri)
    end
    local is_whole = children[iri] ~= false
    for _, name in ipairs(children[iri] or {}) do
      local below = way .. " " .. name.iri
      local is_open = vim.F.if_nil(opened[below], name.unsatisfiable == "root")
      local row = row_of(name, depth, is_open)
      row.way = below
      table.insert(rows, row)
      if is_open and name.hasChildren then
        is_whole = collect(rows, name.iri, below, depth + 1) and is_whole
      end
    end
    return is_whole
  end

  function draw()
    local rows = {}
    if panel:is_open() and collect(rows, TOP, "", 0) then
      panel:set(#rows > 0 and rows or { { text = ("There are no %s."):format(tree) } })
      for number, row in ipairs(wanted and rows or {}) do
        if row.way == wanted then
          vim.api.nvim_win_set_cursor(vim.fn.bufwinid(panel.buffer), { number, 0 })
        end
      end
      wanted = nil
    end
  end

  panel:map("o", "Open or close it", function(row)
    if row.name then
      opened[row.way] = not row.is_open
      draw()
    end
  end)
  panel:map("e", "Explain its place", function(row)
    return row.name and explain(row.name)
  end)
  panel:map("m", "All that can be done with it", function(row)
    return row.name and menu(panel, row.name)
  end)
  panel:map("s", "Switch between stated and inferred", function()
    show(ontology, tree, not stated)
  end)
  panel:map("t", "Show the next tree", function()
    show(ontology, M.TREES[(vim.fn.index(M.TREES, tree) + 1) % #M.TREES + 1], stated)
  end)
  panel:map("f", "Find a name", function()
    vim.ui.input({ prompt = "Find: " }, function(text)
      return text and M.reveal(text)
    end)
  end)
  panel:follow_edits(function()
    children = {}
    draw()
  end)
  panel:set({ { text = "Classifying…", highlight = "Comment" } })
  draw()
end

---@param given string The name of a tree, "stated", both or neither.
function M.open(given)
  local tree, stated = M.TREES[1], false
  for word in given:gmatch("%S+") do
    if vim.list_contains(M.TREES, word) then
      tree = word
    elseif word == "stated" or word == "inferred" then
      stated = word == "stated"
    else
      return request.complain(("there is no tree %q"):format(word))
    end
  end
  show(request.ontology(), tree, stated)
end

--- An open tree stays with its ontology while the cursor is in one of that one's imports.
local function owner_of(buffer)
  local owner = shown.panel and shown.panel:is_open() and shown.panel.ontology
  local status = owner and vim.api.nvim_buf_is_valid(owner) and vim.b[owner].owl_ls_status or {}
  return vim.list_contains(status.imports or {}, vim.uri_from_bufnr(buffer)) and owner or buffer
end

---@param text string What to search for. If it is empty, the name under the cursor.
function M.reveal(text)
  local buffer = request.ontology()
  local client, ontology = request.client(buffer), owner_of(buffer)
  local is_search = text ~= "" or not client
  local params = is_search and { text = text }
    or { position = vim.lsp.util.make_position_params(0, client.offset_encoding).position }

  local function go_to(name)
    local place = name and { iri = name.iri, kind = name.kind, stated = shown.stated }
    return place
      and request.send(ontology, "owl/path", place, function(found)
        show(ontology, found.tree, shown.stated, found.path)
      end)
  end
  local function title(name)
    return ("%s  %s (%s)"):format(name.label, name.detail, name.kind)
  end
  request.send(is_search and ontology or buffer, "owl/names", params, function(names)
    if #names == 0 then
      request.complain("there is no such class, property or individual")
    elseif #names == 1 or names[1].label == text then
      go_to(names[1])
    else
      vim.ui.select(names, { prompt = "Reveal", format_item = title }, go_to)
    end
  end)
end

return M
