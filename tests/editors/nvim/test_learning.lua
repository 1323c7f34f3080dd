-- A search for a definition is cancelled, and the best so far is chosen from a list and written.

local t = ...

local lines = { "Prefix: : <urn:pets:>", "Ontology:", "ObjectProperty: keeps", "Class: Keeper" }
-- Examples that follow no rule keep the search busy.
for n = 0, 599 do
  local facts = ("Facts: keeps p%d, keeps p%d"):format(n * 7 % 600, n * n % 599)
  local types = n * n % 23 < 9 and " Types: Keeper" or ""
  table.insert(lines, ("Individual: p%d %s%s"):format(n, facts, types))
end
vim.fn.writefile(lines, "pets.omn")
t.open("pets.omn")

vim.api.nvim_create_autocmd("LspProgress", {
  pattern = "report",
  callback = function(event)
    if event.data.params.value.message:find("covers") then
      vim.cmd("OwlCancel")
      return true
    end
  end,
})
local prompt
vim.ui.select = function(items, options, choose)
  if options.kind == "codeaction" then
    return choose(vim.iter(items):find(function(item)
      return item.action.title == "Suggest a definition"
    end))
  end
  prompt = options.prompt
  choose(items[1], 1)
end
t.go_to("Class: Keeper")
t.press("gra")
t.shows(0, "EquivalentTo: keeps ")
t.equal(prompt, "The best definitions of Keeper so far:")
