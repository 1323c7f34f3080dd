-- :OwlCancel. Neovim has no key of its own that cancels what shows progress.

local request = require("owl-ls.request")

local M = {}

function M.open()
  local client = request.client(request.ontology())
  local tokens = vim.tbl_keys(client and client.progress.pending or {})
  for _, token in ipairs(tokens) do
    client:notify("window/workDoneProgress/cancel", { token = token })
  end
  if #tokens == 0 then
    vim.notify("owl-ls: nothing is under way")
  end
end

return M
