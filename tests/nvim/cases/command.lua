-- The command and the editor write the same bytes.
local support = require('support')
local BODY = '# T\n\n' .. support.EMPTY .. '\n## Größe *a* {#x}\n\nB\n-\n\n### [c](d) 1.2\n\n## B\n'

local function same(name, config, text)
  local files = { ['.mtoc.toml'] = config, ['by-command.md'] = text }
  return {
    name,
    files = files,
    text = text,
    keys = { ':Mtoc update<CR>:w<CR>' },
    want = false,
    check = function()
      support.run({ support.COMMAND, 'update', 'by-command.md' })
      local written = vim.fn.readblob('doc.md')
      assert(written:find('Größe.*Größe'))
      support.eq(vim.fn.readblob('by-command.md'), written)
    end,
  }
end

return {
  same('with the defaults', '', BODY),
  same(
    'with options',
    'anchors = "pandoc"\nordered = "counted"\ntitle = "## B"\nexclude = "^c"\nautoanchor = true\n',
    BODY
  ),
  same('with a byte-order mark and DOS line ends', 'links = "reference"\n', '\239\187\191' .. BODY:gsub('\n', '\r\n')),
  same("with another tool's fences", 'max_level = 2\n', (BODY:gsub('mtoc%-start', 'toc'):gsub('mtoc%-end', 'tocstop'))),
}
