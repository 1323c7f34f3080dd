local t = ...

local function notes()
  local row = vim.fn.line(".") - 1
  local mark = vim.api.nvim_buf_get_extmarks(0, -1, { row, 0 }, { row, -1 }, { details = true })
  return vim.tbl_get(mark, #mark, 4, "virt_text", 1, 1)
end

vim.fn.writefile({
  "Prefix: : <http://example.org/herd#>",
  "Ontology: <http://example.org/herd>",
  "ObjectProperty: eats",
  "Class: Beast",
  "Class: Hay",
  "Class: Ewe SubClassOf: Beast, eats some Hay",
}, "herd.omn")
t.open("herd.omn")
local herd = vim.fn.bufnr()

t.panel("OwlChanges")
t.shows(0, "Gained: 0\nLost: 0")
vim.fn.appendbufline(herd, "$", "Class: Grazer EquivalentTo: Beast and eats some Hay")
t.shows(0, "Gained: 2\n+ Ewe SubClassOf Grazer\n+ Grazer SubClassOf Beast")
t.go_to("+ Ewe")
t.press("e")
t.eventually(vim.fn.bufname, "owl-ls://explain")
t.shows(0, "Ewe SubClassOf eats some Hay")
vim.cmd.buffer(herd)
vim.cmd.only()
t.equal(t.underlined("newly-inferred"), { "Ewe", "Grazer" })

t.go_to("Class: Ewe")
t.panel("OwlReveal")
t.shows(0, "▾ Beast\n  ▾ Grazer\n      Ewe")
t.equal({ vim.fn.getline("."), notes() }, { "      Ewe", "inferred" })
t.equal(vim.wo.winbar, "herd.omn: inferred classes")
t.press("s")
t.shows(0, "▸ Beast")
t.press("o")
t.shows(0, "▾ Beast\n    Ewe\n    Grazer")
t.panel("OwlReveal eats")
t.shows(0, "  eats")
t.equal(vim.wo.winbar, "herd.omn: stated properties")
t.press("q")

t.panel("OwlQuery")
t.press("ccSELECT ?x { ?x rdfs:subClassOf Gra<C-X><C-O> }<Esc>")
t.equal(t.lines(), { "SELECT ?x { ?x rdfs:subClassOf :Grazer }" })
vim.cmd.quit()
t.panel("OwlQuery")
t.press("<CR>")
t.eventually(vim.fn.bufname, "owl-ls://query")
t.shows(0, "Results\n  ?x\n  Ewe")
t.go_to("Ewe")
t.press("e")
t.eventually(vim.fn.bufname, "owl-ls://explain")

vim.cmd.buffer(herd)
vim.api.nvim_buf_set_lines(herd, -1, -1, false, { "Class: Ram Range: ,", "Class: Lamb" })
vim.cmd("silent write")
t.eventually(require("owl-ls").status, "1 syntax error")
