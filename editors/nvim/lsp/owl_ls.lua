---@type vim.lsp.Config
return {
  cmd = { "owl-ls", "serve" },
  filetypes = { "owl-manchester", "owl-functional", "turtle", "obo", "xml" },
  root_markers = { "owl-ls.toml", "catalog-v001.xml", ".git" },
  -- Neovim starts the server only if this calls back, and most XML is no ontology.
  root_dir = function(buffer, start)
    if require("owl-ls.filetype").holds_ontology(buffer) then
      start(vim.fs.root(buffer, vim.lsp.config.owl_ls.root_markers))
    end
  end,
  capabilities = {
    experimental = { choose = true },
    -- Neovim wraps a hover at the hidden targets of its links, which breaks up the steps.
    textDocument = { hover = { contentFormat = { "plaintext" } } },
  },
  handlers = {
    ["owl/choose"] = function(_, choice)
      return require("owl-ls.choice").choose(choice)
    end,
    ["owl/frameFacts"] = function(_, facts)
      require("owl-ls.frame").receive(facts)
    end,
    ["owl/status"] = function(_, status, context)
      require("owl-ls.status").receive(status, context.client_id)
    end,
  },
  commands = {
    ["owl-ls.explain"] = function(command)
      require("owl-ls.explain").show(command.arguments[2] or {})
    end,
  },
}
