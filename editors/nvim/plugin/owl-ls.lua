if vim.g.loaded_owl_ls then
  return
end
vim.g.loaded_owl_ls = true

local function of_content(_, buffer)
  return require("owl-ls.filetype").of_content(buffer)
end

vim.filetype.add({
  extension = { omn = "owl-manchester", ofn = "owl-functional" },
  pattern = {
    [".*%.[oO][mM][nN]"] = "owl-manchester",
    [".*%.[oO][fF][nN]"] = "owl-functional",
    [".*%.[oO][wW][lL]"] = of_content,
    [".*%.[rR][dD][fF]"] = of_content,
    [".*%.[tT][tT][lL]"] = function(_, buffer)
      return require("owl-ls.filetype").of_ttl(buffer)
    end,
    [".*%.[oO][bB][oO]"] = "obo",
    [".*%.[oO][wW][xX]"] = "xml",
  },
})

if vim.fn.has("nvim-0.11") == 0 then
  return
end

if vim.g.owl_ls_autostart ~= false and vim.g.owl_ls_autostart ~= 0 then
  vim.lsp.enable("owl_ls")
end

local function command(name, module, description)
  vim.api.nvim_create_user_command(name, function(given)
    require(module).open(given.args)
  end, { nargs = "*", desc = description })
end

command("OwlExplain", "owl-ls.explain", "Why a class is unsatisfiable, or an axiom follows or not")
command("OwlChanges", "owl-ls.changes", "What was gained and lost since the last commit")
command("OwlQuery", "owl-ls.query", "The answers to a class expression or to SPARQL")
command("OwlFrame", "owl-ls.frame", "All that is said of a name, as text to edit")
command("OwlCancel", "owl-ls.cancel", "Stop a search for a definition, or a slow verdict")

vim.api.nvim_create_user_command("OwlHierarchy", function(given)
  require("owl-ls.hierarchy").open(given.args)
end, {
  nargs = "*",
  desc = "A tree of classes, properties or individuals",
  complete = function(typed)
    return vim.tbl_filter(function(word)
      return vim.startswith(word, typed)
    end, { "stated", "inferred", unpack(require("owl-ls.hierarchy").TREES) })
  end,
})
vim.api.nvim_create_user_command("OwlReveal", function(given)
  require("owl-ls.hierarchy").reveal(given.args)
end, { nargs = "*", desc = "Find a name in its tree" })

--- These act on the name at the cursor, and ask for what their argument leaves open.
local function term_command(name, action, description)
  vim.api.nvim_create_user_command(name, function(given)
    require("owl-ls.terms")[action](nil, nil, given.args)
  end, { nargs = "*", desc = description })
end

term_command("OwlNewClass", "class", "A class with this label and the next free ID")
term_command("OwlNewSubclass", "subclass", "A subclass with this label and the next free ID")
term_command("OwlNewSibling", "sibling", "A sibling with this label and the next free ID")
term_command("OwlObsolete", "obsolete", "Make a term obsolete, and name one to consider instead")
term_command("OwlMerge", "merge", "Merge a term into this one")
term_command("OwlRenameNamespace", "namespace", "Move all names from one namespace to another")
