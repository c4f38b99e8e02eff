-- What must not happen on Windows. The system is a mock, and nothing is run or contacted.
local eq = require('support').eq
local real_open = vim.ui.open

local cases = {
  {
    'a URL with & reaches no shell',
    text = '‸[a](https://a.test/?b=1&calc)\n',
    check = function()
      local has, commands = vim.fn.has, {}
      vim.ui.open = real_open
      vim.fn.has = function(feature)
        return feature == 'win32' and 1 or has(feature)
      end
      vim.fn.executable = function()
        return 1
      end
      vim.system = function(command)
        table.insert(commands, command)
        return {}
      end
      require('mtoc').link.follow()
      eq(commands, { { 'rundll32', 'url.dll,FileProtocolHandler', 'https://a.test/?b=1&calc' } })
      return true
    end,
  },
}

for _, link in ipairs({ [[<a href="‸\\h\s\a.md">]], '‸[a](%2F%2Fh/s/a.md)', '‸[a](file:////h/s/a.md)' }) do
  table.insert(cases, {
    'a share is not followed, and is no finding: ' .. link,
    text = link .. '\n',
    keys = { ':Mtoc check<CR>', 'gx' },
    says = 'on another machine',
    check = function(seen)
      return #seen.opened == 0 and #vim.fn.getqflist() == 0
    end,
  })
end

return cases
