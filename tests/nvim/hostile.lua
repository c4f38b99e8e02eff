-- Documents that would take minutes if any cost were not linear. Each has an empty ToC and a last heading.
local function rows(count, format)
  local lines = {}
  for number = 1, count do
    lines[number] = format:gsub('N', number)
  end
  return lines
end

local MAKERS = {
  ['100,000 nested quotes'] = function()
    return { ('> '):rep(1e5) .. 'a', ('lazy\n'):rep(2e4) }
  end,
  ['100,000 nested items'] = function()
    return { ('- '):rep(1e5) .. 'a', ('lazy\n'):rep(2e4) }
  end,
  ['100,000 nested brackets'] = function()
    return { ('!['):rep(1e5) .. 'a' .. ('](b)'):rep(1e5) }
  end,
  ['100,000 nested styles'] = function()
    return { ('*a '):rep(1e5) .. 'b' .. (' c*'):rep(1e5) }
  end,
  ['A line of 5 MB with 250,000 links'] = function()
    return { ('word *a* [b](#last) '):rep(25e4) }
  end,
  ['50,000 equal headings'] = function()
    return rows(5e4, '## A')
  end,
  ['50,000 definitions, each used'] = function()
    return vim.list_extend(rows(5e4, '[a][N]'), { '', table.concat(rows(5e4, '[N]: #last'), '\n') })
  end,
  ['50,000 numbered items'] = function()
    return rows(5e4, '1. [ ] N\n')
  end,
  ['A table of 50,000 rows'] = function()
    return { '|a|b|\n|-|-|', table.concat(rows(5e4, '|N|[b](#last)|'), '\n') }
  end,
}

local M = { NAMES = vim.fn.sort(vim.tbl_keys(MAKERS)) }

function M.write(name, path)
  local file = assert(io.open(path, 'w'))
  file:write('<!-- mtoc-start -->\n<!-- mtoc-end -->\n\n', table.concat(MAKERS[name](), '\n'), '\n\n# Last\n')
  file:close()
end

return M
