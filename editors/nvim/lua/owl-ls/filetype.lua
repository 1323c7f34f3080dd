-- A `.owl` or `.rdf` file may be in any syntax, or hold no ontology, so its first words decide.

local M = {}

local MOST_LINES = 200

local function words(text)
  return vim.split(text, " ")
end

local FUNCTIONAL = words("prefix ontology import declaration subclassof")
local MANCHESTER = words(
  "prefix ontology import class objectproperty dataproperty annotationproperty individual datatype"
)
local OBO = { "^format%-version:", "^%[term%]", "^%[typedef%]" }
local TURTLE = { "^@prefix", "^@base", "^prefix%s+[^%s:]*:", "^base%s+<", "^<%a+:[^%s>]*>%s*[<a]" }
local VOCABULARY = { "www%.w3%.org/2002/07/owl", "rdfs:Class", "rdf%-schema#Class" }

local function opening(buffer)
  return vim.api.nvim_buf_get_lines(buffer, 0, MOST_LINES, false)
end

local function matches(text, patterns)
  return #vim.tbl_filter(function(pattern)
    return text:find(pattern) ~= nil
  end, patterns) > 0
end

---@return string? filetype Nil leaves the choice to Neovim.
function M.of_content(buffer)
  if not buffer then
    return nil
  end
  for _, line in ipairs(opening(buffer)) do
    line = vim.trim(line):lower()
    if line:match("^[^#!]") then
      local word, mark = line:match("^(%a+)%s*([:(])")
      if mark == "(" and vim.tbl_contains(FUNCTIONAL, word) then
        return "owl-functional"
      elseif matches(line, TURTLE) then
        return "turtle"
      elseif mark == ":" and vim.tbl_contains(MANCHESTER, word) then
        return "owl-manchester"
      elseif matches(line, OBO) then
        return "obo"
      end
      return line:match("^<") and "xml" or nil
    end
  end
end

--- Neovim takes a `.ttl` file for a Tera Term macro unless its first line is a directive.
function M.of_ttl(buffer)
  local is_new = buffer and vim.trim(table.concat(opening(buffer))) == ""
  return (is_new or M.of_content(buffer)) and "turtle" or nil
end

--- Whether the server has anything to say of a buffer that has one of its file types.
function M.holds_ontology(buffer)
  if vim.bo[buffer].filetype ~= "xml" then
    return true
  end
  local extension = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":e"):lower()
  if extension == "owl" or extension == "rdf" then
    return matches(table.concat(opening(buffer), "\n"), VOCABULARY)
  end
  return extension == "owx"
end

return M
