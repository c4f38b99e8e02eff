-- The highlight groups of rendering: links to standard groups, and tints of the colour scheme.

-- Neovim keeps a default link through a change of colour scheme.
for group, target in pairs({
  H1 = 'Title',
  H2 = 'Function',
  H3 = 'String',
  H4 = 'Identifier',
  H5 = 'Special',
  H6 = 'Comment',
  Rule = 'LineNr',
  InlineCode = 'MtocCode',
  Language = 'Comment',
  Bullet = 'Special',
  Unchecked = 'Comment',
  Started = 'DiagnosticWarn',
  Checked = 'DiagnosticOk',
  Quote = 'Comment',
  Note = 'DiagnosticInfo',
  Tip = 'DiagnosticOk',
  Important = 'DiagnosticHint',
  Warning = 'DiagnosticWarn',
  Caution = 'DiagnosticError',
  TableBorder = 'Comment',
  TableHead = '@markup.strong',
  Emphasis = '@markup.italic',
  Strong = '@markup.strong',
  Strikethrough = '@markup.strikethrough',
  Mark = 'Search',
  Link = 'Underlined',
  Image = 'Special',
  Footnote = 'Special',
  Tag = 'Comment',
  Math = 'Special',
  Text = 'Normal',
}) do
  vim.api.nvim_set_hl(0, 'Mtoc' .. group, { link = target, default = true })
end

---For each tinted group: whose colour it takes, how much of it, and its grey of the 256 colours on a dark
---background. Headings from level 4 have no bar, and so never look like code.
---@type table<string, [string, number, integer]>
local TINTS = {
  MtocH1Bg = { 'MtocH1', 0.2, 238 },
  MtocH2Bg = { 'MtocH2', 0.16, 237 },
  MtocH3Bg = { 'MtocH3', 0.12, 236 },
  MtocCode = { 'Normal', 0.06, 235 },
  MtocKey = { 'Normal', 0.18, 239 },
}

---@param front integer
---@param back integer
---@param share number
---@return integer
local function blend(front, back, share)
  local result = 0
  for _, place in ipairs({ 0x10000, 0x100, 1 }) do
    local mixed = share * (math.floor(front / place) % 256) + (1 - share) * (math.floor(back / place) % 256)
    result = result + math.floor(mixed + 0.5) * place
  end
  return result
end

---What each tinted group was last given. One that has something else is the user's or the scheme's.
local given = {}

local function tint()
  local function resolved(name)
    return vim.api.nvim_get_hl(0, { name = name, link = false })
  end
  local is_dark, normal = vim.o.background == 'dark', resolved('Normal')
  local back, front = normal.bg or (is_dark and 0x141414 or 0xffffff), normal.fg or (is_dark and 0xffffff or 0)
  for name, recipe in pairs(TINTS) do
    local present = vim.api.nvim_get_hl(0, { name = name })
    if vim.tbl_isempty(present) or vim.deep_equal(present, given[name]) then
      local grey = is_dark and recipe[3] or 490 - recipe[3]
      vim.api.nvim_set_hl(0, name, { bg = blend(resolved(recipe[1]).fg or front, back, recipe[2]), ctermbg = grey })
      given[name] = vim.api.nvim_get_hl(0, { name = name })
    end
  end
end

tint()
local group = vim.api.nvim_create_augroup('mtoc.tints', {})
vim.api.nvim_create_autocmd('ColorScheme', { group = group, callback = tint })
vim.api.nvim_create_autocmd('OptionSet', { group = group, pattern = 'background', callback = tint })

local M = {}

---`:highlight clear` has no event.
function M.restore()
  if vim.tbl_isempty(vim.api.nvim_get_hl(0, { name = 'MtocKey' })) then
    tint()
  end
end

return M
