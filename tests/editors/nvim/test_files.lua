-- File types, highlighting and help, none of which needs the server.

local t = ...

vim.lsp.enable("owl_ls", false)

local function open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd.edit(name)
  return vim.bo.filetype
end

local function group_of(text)
  t.go_to(text)
  return vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), vim.fn.col("."), true), "name")
end

local function highlights(wanted)
  for text, group in pairs(wanted) do
    t.equal({ text, group_of(text) }, { text, group })
  end
end

t.equal(open("a.owl", { "# A note", "", "Prefix(:=<urn:a#>)" }), "owl-functional")
t.equal(open("b.OWL", { "prefix: : <urn:a#>" }), "owl-manchester")
t.equal(open("c.owl", { '<?xml version="1.0"?>' }), "xml")
t.equal(open("d.OMN", {}), "owl-manchester")
t.equal(open("g.owl", { "format-version: 1.4" }), "obo")
t.equal(open("h.rdf", { "PREFIX : <urn:a#>" }), "turtle")
t.equal(open("data.ttl", { "<a> <p> <b> ." }), "turtle")
t.equal(open("macro.ttl", { "; A macro", "connect 'host'" }), "teraterm")

local function is_served(name, lines)
  t.equal(open(name, lines), "xml")
  return require("owl-ls.filetype").holds_ontology(0)
end

local RDF_XML = { '<?xml version="1.0"?>', '<rdf:RDF xmlns:owl="http://www.w3.org/2002/07/owl#">' }
assert(is_served("i.rdf", RDF_XML) and is_served("i.owl", RDF_XML) and is_served("i.owx", {}))
assert(not is_served("i.xml", RDF_XML))
assert(not is_served("feed.rdf", { '<rdf:RDF xmlns="http://purl.org/rss/1.0/">' }))

t.equal(open("j.ttl", { "# A note", "@prefix ex: <urn:a#> .", 'ex:Cow a [ ex:p "x # y"@en, 2 ] .' }), "turtle")
t.equal(vim.bo.commentstring, "# %s")
highlights({
  ["note"] = "turtleComment",
  ["@prefix"] = "turtleDirective",
  ["urn:a#"] = "turtleIri",
  ["Cow"] = "turtleLocalName",
  ["Cow a"] = "turtleKeyword",
  ["# y"] = "turtleString",
  ["@en"] = "turtleLanguage",
  ["2"] = "turtleNumber",
})

open("k.obo", { "[Term]", 'name: 5" nail', "is_a: XX:2 ! fish", 'synonym: "a ! b" EXACT []' })
t.equal(vim.bo.commentstring, "! %s")
highlights({
  ["Term"] = "oboStanza",
  ["name"] = "oboTag",
  ["nail"] = "oboText",
  ["is_a"] = "oboAxiom",
  ["XX"] = "oboPrefix",
  ["fish"] = "oboComment",
  ["! b"] = "oboString",
  ["EXACT"] = "oboConstant",
})

open("e.omn", {
  "Class: <urn:a#Cow> # A note",
  "  subclassof: eats only ex:some, Handsome, 'part of' min 2, age some xsd:int[<5,>1]",
  '  Annotations: rdfs:label "one # two"@en',
})
t.equal(vim.bo.commentstring, "# %s")
highlights({
  ["Class:"] = "owlFrame",
  ["#Cow"] = "owlIri",
  ["A note"] = "owlComment",
  ["subclassof:"] = "owlSection",
  ["only"] = "owlOperator",
  ["ex:"] = "owlPrefix",
  ["ex:some"] = "owlLocalName",
  ["Handsome"] = "",
  ["part of"] = "owlLabel",
  ["min 2"] = "owlNumber",
  ["<5"] = "owlNumber",
  ["two"] = "owlString",
  ["@en"] = "owlLanguage",
})

open("f.ofn", { "SubClassOf(obo:x#y ObjectMinCardinality(2 :Class)) # A note" })
highlights({
  ["SubClassOf"] = "owlAxiom",
  ["x#y"] = "owlLocalName",
  ["Cardinality"] = "owlOperator",
  [":Class"] = "owlLocalName",
  ["note"] = "owlComment",
})

local grammars = vim.fs.normalize(vim.env.SCRIPT .. "/../../../../grammars")
for _, syntax in ipairs({ "manchester", "functional" }) do
  local grammar = table.concat(vim.fn.readfile(("%s/%s.lark"):format(grammars, syntax)))
  local keywords = {}
  for keyword in grammar:gmatch('"(%a+:?)"i') do
    table.insert(keywords, keyword)
  end
  assert(#keywords > 50)
  -- In brackets, where facets are keywords too.
  vim.cmd("enew! | setfiletype owl-" .. syntax)
  vim.fn.setline(1, "[ " .. table.concat(keywords, " ] [ ") .. " ]")
  for _, keyword in ipairs(keywords) do
    local group = group_of(" " .. keyword .. [[\ze ]])
    assert(not vim.list_contains({ "", "owlPrefix", "owlFacets" }, group), keyword)
  end
end

vim.cmd("help :OwlExplain")
t.equal(vim.fn.expand("%:t"), "owl-ls.txt")
