-- A file in OWL/XML keeps Neovim's XML, and is mended in place.

local t = ...
local status = require("owl-ls").status

local converted = vim.system({ "owl-ls", "convert", "zoo.omn", "--to", "owx", "-o", "zoo.owl" }):wait()
t.equal(converted.code, 0)

t.open("zoo.owl")
t.equal(vim.bo.filetype, "xml")
t.equal(status(), "3 roots, 6 unsatisfiable")
t.equal(t.underlined("unsatisfiable"), { ":GiantPanda", ":Platypus", ":Spider" })

local first = vim.iter(vim.diagnostic.get(0)):find(function(found)
  return found.code == "unsatisfiable"
end)
vim.fn.cursor(first.lnum + 1, first.col + 2)
t.act(function(action)
  return action.isPreferred
end)
t.equal(status(), "2 roots, 4 unsatisfiable")
t.equal(t.underlined("syntax-error"), {})
