vim.bo.commentstring = "# %s"
vim.bo.comments = ":#"
vim.opt_local.iskeyword:append("-")
-- Protégé ends a file without a line break, and adding one would show in each diff.
vim.bo.fixendofline = false

vim.b.undo_ftplugin = "setlocal fixendofline< commentstring< comments< iskeyword<"
