-- Manchester syntax: frames at the margin, sections one step in, and their items two.

local M = {}

local FRAMES = vim.split(
  "Prefix Ontology Import Class ObjectProperty DataProperty AnnotationProperty Individual Datatype",
  " "
)
local STEP = 4

local function keyword(line)
  return line:match("^%s*(%u%a+):%s") or line:match("^%s*(%u%a+):$")
end

function M.of_line(number)
  local above = vim.fn.prevnonblank(number - 1)
  local own, previous = keyword(vim.fn.getline(number)), vim.fn.getline(above)
  if above == 0 or vim.list_contains(FRAMES, own) then
    return 0
  end
  local opened = keyword(previous)
  if vim.list_contains(FRAMES, opened) then
    return vim.list_contains({ "Prefix", "Ontology", "Import" }, opened) and 0 or STEP
  end
  local continues = previous:match("[,:]%s*$")
  if own and not continues then
    return math.min(vim.fn.indent(above), STEP)
  end
  return vim.fn.indent(above) + (opened and continues and STEP or 0)
end

return M
