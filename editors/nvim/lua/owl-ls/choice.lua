-- A choice that the server puts to the user, as a list.

local M = {}

--- The index of the chosen item, from 0. Neovim calls this in a coroutine, and replies with it.
function M.choose(choice)
  local waiting = coroutine.running()
  local function text_of(item)
    return ("%s (%s)"):format(item.label, item.detail)
  end
  if choice.remark ~= "" then
    vim.notify("owl-ls: " .. choice.remark)
  end
  local options = { prompt = choice.title .. ":", format_item = text_of }
  -- The built-in `select` answers at once, before this has yielded.
  local answer = vim.schedule_wrap(function(_, number)
    coroutine.resume(waiting, number and number - 1 or vim.NIL)
  end)
  vim.ui.select(choice.items, options, answer)
  return coroutine.yield()
end

return M
