-- Writing: add a term through a frame, see what follows, and undo it.

local t = ...

vim.fn.writefile({
  "Prefix(:=<urn:farm:>)",
  "Ontology(<urn:farm>",
  "Declaration(ObjectProperty(:eats))",
  'AnnotationAssertion(rdfs:label :Plant "green plant")',
  "EquivalentClasses(:Grazer ObjectSomeValuesFrom(:eats :Plant))",
  "SubClassOf(:Cow :Animal)",
  ")",
}, "farm.ofn", "b")
t.open("farm.ofn")
local farm, window, before = vim.fn.bufnr(), vim.fn.win_getid(), t.lines()

t.go_to("SubClassOf(:Cow")
t.panel("OwlNewSibling wild goat")
local frame = vim.fn.bufnr()
t.equal(t.lines()[1], "Class: WildGoat")
t.complete("GA, eats some green pl")
t.equal(t.lines()[#t.lines()], "    SubClassOf: Animal, eats some 'green plant'")
t.shows(vim.fn.winbufnr(vim.fn.winnr("l")), "SubClassOf: Grazer")
vim.cmd.write()
t.equal(vim.bo.modified, false)
assert(table.concat(vim.fn.readfile("farm.ofn")):find("SubClassOf(:WildGoat :Animal)", 1, true))
t.equal(vim.fn.readblob("farm.ofn"):sub(-2), "\n)")
vim.fn.win_gotoid(window)
t.eventually(function()
  return vim.list_contains(t.underlined("newly-inferred"), ":WildGoat")
end, true)
t.press("u")
t.equal(t.lines(), before)
vim.cmd.bwipeout(frame)

-- A frame that the file has overtaken is refused, and keeps what was typed.
t.panel("OwlFrame Cow")
t.press("GA, Grazer<Esc>")
vim.api.nvim_buf_set_lines(farm, 6, 6, false, { "SubClassOf(:Cow :Pet)" })
local said
vim.notify = function(message)
  said = message
end
vim.cmd.write()
assert(said:find("has changed"), said)
t.equal({ vim.bo.modified, t.lines()[2] }, { true, "    SubClassOf: Animal, Grazer" })
vim.cmd("write!")
t.shows(farm, "SubClassOf(:Cow :Pet)\nSubClassOf(:Cow :Grazer)")
t.shows(0, "Pet")

vim.cmd("OwlObsolete")
t.shows(farm, "owl:deprecated")

vim.cmd("new music.omn | setlocal expandtab")
t.press("iClass: Music<CR>SubClassOf: Art<CR>Class: Art<Esc>")
t.equal(t.lines(), { "Class: Music", "    SubClassOf: Art", "Class: Art" })
