-- :OwlNewClass, :OwlNewSubclass, :OwlNewSibling, :OwlObsolete, :OwlMerge and :OwlRenameNamespace

local frame = require("owl-ls.frame")
local request = require("owl-ls.request")

local M = {}

--- Asks for what was not given.
local function with(given, prompt, continue)
  if vim.trim(given or "") ~= "" then
    return continue(vim.trim(given))
  end
  vim.ui.input({ prompt = prompt }, function(typed)
    return typed and vim.trim(typed) ~= "" and continue(vim.trim(typed))
  end)
end

local function create(ontology, params)
  params.idRange = vim.b[ontology].owl_ls_id_range or vim.g.owl_ls_id_range
  request.send(ontology, "owl/newClass", params, function(answer)
    if not answer.idRanges then
      return frame.show(ontology, answer, true)
    end
    vim.ui.select(answer.idRanges, { prompt = "Which ID range is yours?" }, function(owner)
      vim.b[ontology].owl_ls_id_range = owner
      return owner and create(ontology, params)
    end)
  end)
end

local function new(relation)
  return function(name, ontology, label)
    ontology = ontology or request.ontology()
    local params = relation and frame.subject(name, ontology) or {}
    with(label, ("Label of the new %s: "):format(relation or "class"), function(typed)
      create(ontology, vim.tbl_extend("keep", params, { label = typed, relation = relation }))
    end)
  end
end

M.class, M.subclass, M.sibling = new(nil), new("subclass"), new("sibling")

local function change(ontology, method, params)
  request.send(ontology, method, params, function(answer)
    frame.apply(ontology, answer.edit)
  end)
end

function M.obsolete(name, ontology, consider)
  ontology = ontology or request.ontology()
  local params = frame.subject(name, ontology)
  change(ontology, "owl/obsolete", vim.tbl_extend("keep", params, { consider = consider }))
end

function M.merge(name, ontology, into)
  ontology = ontology or request.ontology()
  local params = frame.subject(name, ontology)
  with(into, "Merge into: ", function(heir)
    change(ontology, "owl/merge", vim.tbl_extend("keep", params, { into = heir }))
  end)
end

function M.namespace(_, ontology, both)
  ontology = ontology or request.ontology()
  local words = vim.split(vim.trim(both or ""), "%s+")
  with(words[1], "The namespace as it is: ", function(old)
    with(words[2], "The IRI that it is to have: ", function(wanted)
      change(ontology, "owl/renameNamespace", { old = old, new = wanted })
    end)
  end)
end

return M
