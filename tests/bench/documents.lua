-- The documents that are timed. Each is a list of lines that starts with an empty ToC.
local M = {}

local FENCES = { '<!-- mtoc-start -->', '<!-- mtoc-end -->', '' }

local function with_toc(lines)
  return vim.list_extend(vim.list_slice(FENCES), lines)
end

---The file at `path`, or else about 8,000 lines that look like the manual of a library.
local function base(path)
  if path then
    return vim.fn.readfile(path)
  end
  local section = [[
%s `store.open%d(path[, options])`

<!-- YAML
added: v1.%d.0
-->

* `path` {string} Where the store is kept, as described under [Paths][].
* `options` {Object}
  * `mode` {integer} The permissions of a new store. **Default:** `0o600`.
  * `signal` {AbortSignal} Gives up when it fires.
* Returns: {Promise} Fulfills with a [`Store`](#class-store).

Opens the store at `path`, and creates it if there is none. The promise is
rejected when the folder cannot be read, or when *another process* holds it.
It is safe to call this many times without waiting for the earlier calls.

```js
import { open } from 'store';

// # Not a heading
const store = await open('/var/lib/example', { mode: 0o640 });
console.log(await store.get('greeting'));
```

Prefer one long-lived store to many short ones, since each holds a file
descriptor and a cache of its own until it is closed or collected.
Every write is flushed before its promise is fulfilled.
]]
  local parts = { '# Store', '' }
  for number = 1, 285 do
    table.insert(parts, section:format(number % 20 == 1 and '##' or '###', number, number))
  end
  table.insert(parts, '[Paths]: #paths')
  return vim.split(table.concat(parts, '\n'), '\n')
end

function M.manual(path, times)
  local lines, once = {}, base(path)
  for _ = 1, times do
    vim.list_extend(lines, once)
  end
  return with_toc(lines)
end

function M.long_list()
  local lines = { '# Bookmarks', '' }
  for number = 1, 20000 do
    table.insert(lines, ('- Something worth keeping, with [link %d](page-%d.md)'):format(number, number))
  end
  return with_toc(vim.list_extend(lines, { '', '# The end' }))
end

function M.equal_headings()
  return with_toc(vim.split(('## Entry\n\nSomething happened on that day.\n\n'):rep(20000), '\n'))
end

---Writes notes of 1 kB, each with five links to others. They are an hour old.
function M.write_notes(folder, count)
  local function name(number)
    return ('%d/note-%d.md'):format(number % count % 200, number % count)
  end
  vim.fn.mkdir(folder .. '/.git', 'p')
  for number = 0, count - 1 do
    local path, lines = folder .. '/' .. name(number), { '# Note ' .. number }
    for part = 1, 5 do
      local link = ('See [that](../%s#part-%d).'):format(name(number * 7 + part), part)
      vim.list_extend(lines, { '', '## Part ' .. part, '', ('Some *plain* words of prose. '):rep(5) .. link })
    end
    vim.fn.mkdir(vim.fs.dirname(path), 'p')
    vim.fn.writefile(lines, path, 'S')
    vim.uv.fs_utime(path, os.time() - 3600, os.time() - 3600)
  end
  return folder .. '/' .. name(1)
end

return M
