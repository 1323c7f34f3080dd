-- The server's `owl/status` notifications, kept in `b:owl_ls_status`.

local M = {}

local function counted(count, one, many)
  return ("%d %s"):format(count, count == 1 and one or many)
end

--- Nil for a coherent ontology.
local function verdict(status)
  local empty, open = #status.unsatisfiable, #status.undecided
  if status.state == "reasoning" then
    local parts = {}
    if empty > 0 then
      table.insert(parts, ("%d unsatisfiable"):format(empty))
    end
    if (status.open or 0) > 0 then
      table.insert(parts, ("%d open"):format(status.open))
    end
    return (#parts > 0 and table.concat(parts, ", ") or "reasoning") .. "…"
  elseif status.consistent == false then
    return "inconsistent"
  elseif empty > 0 then
    local roots = #(status.roots or {}) - (status.waitingRoots or 0)
    local total = ("%d unsatisfiable"):format(empty)
    return roots > 0 and counted(roots, "root", "roots") .. ", " .. total or total
  elseif (status.failedTests or 0) > 0 then
    return counted(status.failedTests, "test fails", "tests fail")
  elseif status.consistent ~= true then
    return "undecided"
  elseif open > 0 then
    return counted(open, "class", "classes") .. " undecided"
  end
end

local function in_words(status)
  local unread = {}
  if (status.syntaxErrors or 0) > 0 then
    table.insert(unread, counted(status.syntaxErrors, "syntax error", "syntax errors"))
  end
  if (status.missingImports or 0) > 0 then
    table.insert(unread, counted(status.missingImports, "import missing", "imports missing"))
  end
  local wrong = verdict(status)
  if #unread == 0 or status.state == "reasoning" then
    return wrong or "coherent"
  end
  return (wrong and wrong .. "; " or "") .. table.concat(unread, ", ")
end

function M.receive(status, client_id)
  local client = vim.lsp.get_client_by_id(client_id)
  for buffer in pairs(client and client.attached_buffers or {}) do
    if vim.uri_from_bufnr(buffer) == status.uri then
      vim.b[buffer].owl_ls_status = status
      vim.api.nvim_exec_autocmds("User", {
        pattern = "OwlStatus",
        data = { buffer = buffer, status = status },
        modeline = false,
      })
      vim.cmd.redrawstatus({ bang = true })
    end
  end
end

function M.text(buffer)
  local status = vim.b[buffer].owl_ls_status
  local is_attached = status and #vim.lsp.get_clients({ bufnr = buffer, name = "owl_ls" }) > 0
  return is_attached and in_words(status) or ""
end

return M
