-- Times the command as whole processes. `header` and `row` print a table.
local FILES, FILE_SIZE = 10000, 10000

---The median time of a command in milliseconds. One that `finds` faults may say so by its status.
local function median(runs, command, finds)
  local times = {}
  for run = 1, runs do
    local start = vim.uv.hrtime()
    local result = vim.system(command, { stdout = false, stderr = not finds }):wait()
    times[run] = (vim.uv.hrtime() - start) / 1e6
    assert(result.code == 0 or finds and result.code <= 2, result.stderr)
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

---The floor is `remove --check`, which walks, reads and parses the blocks, and looks at no link.
local function time_checks(mtoc, notes, header, row)
  header('Files', '`mtoc check`', 'The floor', 'rumdl', 'lychee')
  local folders =
    { notes, unpack((vim.env.REPOS or '') ~= '' and vim.fn.glob(vim.env.REPOS .. '/*', true, true) or {}) }
  for _, folder in ipairs(folders) do
    local ours = median(9, { mtoc, 'check', folder }, true)
    local function peer(name, ...)
      local program = (vim.env.PEERS or '') .. '/' .. name
      local theirs = vim.fn.executable(program) == 1 and median(3, { program, ... }, true)
      return theirs and ('%.0f ms, %.1f times'):format(theirs, theirs / ours) or '-'
    end
    row(
      folder == notes and 'The 20,000 notes' or vim.fs.basename(folder),
      ('%.0f ms'):format(ours),
      ('%.0f ms'):format(median(9, { mtoc, 'remove', '--check', folder }, true)),
      peer('rumdl', 'check', '--no-cache', '-e', 'MD051,MD057', folder),
      peer('lychee', '--offline', '--include-fragments', '--no-progress', folder .. '/**/*.md')
    )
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
  time_checks(mtoc, notes, header, row)
end
