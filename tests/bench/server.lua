-- Times `mtoc lsp` beside VS Code's server, through one client. `header` and `row` print a table.
local here = vim.fs.dirname(debug.getinfo(1, 'S').source:sub(2))
local PEERS = vim.env.PEERS or ''

---The median of each figure over three runs.
local function figures_of(folder, note, command)
  local all = vim.defaulttable(function()
    return {}
  end)
  for _ = 1, 3 do
    local result = vim.system({ 'node', here .. '/client.js', PEERS, folder, note, unpack(command) }):wait()
    assert(result.code == 0, result.stderr)
    for name, figure in pairs(vim.json.decode(result.stdout)) do
      table.insert(all[name], figure)
      table.sort(all[name])
    end
  end
  return vim.tbl_map(function(figures)
    return figures[2]
  end, all)
end

return function(mtoc, write_notes, header, row)
  if vim.fn.executable('node') == 0 then
    return
  end
  local folder, peer = vim.fn.tempname(), PEERS .. '/node_modules/vscode-markdown-languageserver/out/node/main.js'
  local note = write_notes(folder, 5000)
  local ours = figures_of(folder, note, { mtoc, 'lsp' })
  local theirs = vim.uv.fs_stat(peer) and figures_of(folder, note, { 'node', peer, '--stdio' }) or {}
  header('5,000 notes', '`mtoc lsp`', "VS Code's server", 'Times less')
  for _, figure in ipairs({
    { 'diagnostics', 'From the start to the first diagnostics', '%.0f ms', 1 },
    { 'first', 'The first references', '%.0f ms', 1 },
    { 'later', 'References from then on', '%.2f ms', 1 },
    { 'memory', 'Peak memory', '%.0f MB', 1e6 },
  }) do
    local name, title, format, unit = unpack(figure)
    local own, other = ours[name], theirs[name]
    row(
      title,
      format:format(own / unit),
      other and format:format(other / unit) or '-',
      other and ('%.1f'):format(other / own) or '-'
    )
  end
end
