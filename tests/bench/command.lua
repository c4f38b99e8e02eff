-- Times the command as whole processes. `header` and `row` print a table.
local FILES, FILE_SIZE = 10000, 10000

---The median time of a command in milliseconds.
local function median(runs, command)
  local times = {}
  for run = 1, runs do
    local start = vim.uv.hrtime()
    local result = vim.system(command, { stdout = false }):wait()
    times[run] = (vim.uv.hrtime() - start) / 1e6
    assert(result.code == 0, result.stderr)
  end
  table.sort(times)
  return times[math.ceil(runs / 2)]
end

---Files that start at one heading after another of `text`, each with an empty ToC.
local function write_tree(folder, text)
  local from = 1
  for number = 1, FILES do
    from = text:find('\n##', from + 1)
    if not from or from + FILE_SIZE > #text then
      from = assert(text:find('\n##'))
    end
    local subfolder = ('%s/%d'):format(folder, number % 100)
    vim.fn.mkdir(subfolder, 'p')
    local file = assert(io.open(('%s/%d.md'):format(subfolder, number), 'w'))
    file:write('<!-- mtoc-start -->\n<!-- mtoc-end -->\n', text:sub(from, from + FILE_SIZE):match('.*\n'))
    file:close()
  end
end

return function(mtoc, lines, notes, header, row)
  local file, folder = vim.fn.tempname() .. '.md', vim.fn.tempname()
  vim.fn.writefile(lines, file)
  write_tree(folder, table.concat(lines, '\n'))
  median(1, { mtoc, 'update', folder })

  header('The command', 'Figure')
  local ours = median(31, { mtoc, 'print', file })
  row('`mtoc print`', ('%.3g ms'):format(ours))
  local peer = (vim.env.PEERS or '') .. '/node_modules/.bin/markdown-toc'
  if vim.fn.executable(peer) == 1 then
    local theirs = median(7, { peer, file })
    row("npm's markdown-toc on that file", ('%.3g ms, %.0f times as long'):format(theirs, theirs / ours))
  end
  local check = { mtoc, 'update', '--check', folder }
  row('`mtoc update --check` on 10,000 files of 10 kB', ('%.3g ms'):format(median(5, check)))
  if vim.fn.executable('/usr/bin/time') == 1 then
    local kilobytes = vim.system({ '/usr/bin/time', '-f', '%M', unpack(check) }):wait().stderr
    row('Its peak memory', ('%.0f MB'):format(tonumber(kilobytes) / 1000))
  end
  local checked, rumdl = median(5, { mtoc, 'check', notes }), (vim.env.PEERS or '') .. '/rumdl'
  row('`mtoc check` on the 20,000 notes', ('%.3g ms'):format(checked))
  if vim.fn.executable(rumdl) == 1 then
    local theirs = median(3, { rumdl, 'check', '--no-cache', '-e', 'MD051,MD057', notes })
    row(
      '`rumdl check --no-cache -e MD051,MD057` on those',
      ('%.0f ms, %.1f times as long'):format(theirs, theirs / checked)
    )
  end
end
