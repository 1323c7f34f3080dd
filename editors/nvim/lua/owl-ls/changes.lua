-- :OwlChanges

local Panel = require("owl-ls.panel")
local request = require("owl-ls.request")

local M = {}

local SIDES = { { "gained", "Gained", "+ ", "Added" }, { "lost", "Lost", "- ", "Removed" } }
local SINCE = { commit = "since the last commit", opening = "since it was opened" }

local function rows_of(answer)
  local rows = {}
  for _, side in ipairs(SIDES) do
    local field, title, sign, highlight = unpack(side)
    local total, changes = answer[field].total, answer[field].changes
    local count = total > #changes and ("%d of %d"):format(#changes, total) or total
    table.insert(rows, { text = ("%s: %s"):format(title, count), highlight = "Title" })
    for _, change in ipairs(changes) do
      table.insert(rows, {
        text = sign .. change.text,
        note = change.stated and "stated" or nil,
        highlight = highlight,
        location = change.subject.location,
        why = { change },
      })
    end
  end
  if answer.undecided > 0 then
    local text = ("Not compared: %d"):format(answer.undecided)
    table.insert(rows, { text = text, highlight = "WarningMsg" })
  end
  return rows
end

function M.open()
  local ontology = request.ontology()
  if not request.client(ontology) then
    return request.complain(request.NO_SERVER)
  end
  local panel = Panel.open("changes", ontology, "botright 10split")
  local function fetch()
    request.send(ontology, "owl/changes", {}, function(answer)
      panel:set_title(SINCE[answer.since])
      panel:set(rows_of(answer))
    end, function(message)
      panel:set({ { text = message, highlight = "WarningMsg" } })
    end)
  end
  panel:map_why()
  panel:follow_edits(fetch)
  panel:set({ { text = "Comparing…", highlight = "Comment" } })
  fetch()
end

return M
