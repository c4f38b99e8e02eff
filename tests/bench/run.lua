-- Times mtoc in real Neovims, beside other plugins. `doc/performance.md` has the method.
--
--   DOC=file.md PEERS=folder REPOS=folder nvim --clean -l tests/bench/run.lua
local here = vim.fs.dirname(vim.uv.fs_realpath(arg[0]))
local documents = dofile(here .. '/documents.lua')
local DOC = vim.env.DOC ~= '' and vim.env.DOC or nil

local MTOC = { module = 'mtoc', folder = vim.fs.dirname(vim.fs.dirname(here)) }
local NONE = {}

local function peer(name, module)
  local folder = vim.uv.fs_realpath(('%s/%s'):format(vim.env.PEERS or '', name))
  return folder and { module = module, folder = folder }
end

local function once(name, plugin, file, samples)
  local job = vim.tbl_extend('error', plugin, { name = name, file = file, samples = samples })
  local command = { vim.v.progpath, '--clean', '--headless', '-n', '-c', 'luafile ' .. here .. '/child.lua' }
  local figures = vim.json.decode(vim.system(command, { env = { JOB = vim.json.encode(job) } }):wait().stdout)
  assert(not figures.failure, figures.failure)
  return figures
end

---Each plugin's figures, as medians over several processes. The plugins take turns.
local function compare(name, processes, runs, samples)
  local all = {}
  for _ = 1, processes do
    for who, run in pairs(runs) do
      all[who] = all[who] or {}
      for key, figure in pairs(run[1] and once(name, run[1], run[2], samples) or {}) do
        all[who][key] = vim.list_extend(all[who][key] or {}, { figure })
      end
    end
  end
  for _, figures in pairs(all) do
    for key, list in pairs(figures) do
      table.sort(list)
      figures[key] = list[math.ceil(#list / 2)]
    end
  end
  return all
end

---Saves `lines` with the ToC that `plugin` gives them.
local function prepared(plugin, lines)
  local file = vim.fn.tempname() .. '.md'
  vim.fn.writefile(lines, file)
  return plugin and once('prepare', plugin, file) and file
end

local function row(...)
  io.stdout:write('| ', table.concat({ ... }, ' | '), ' |\n')
end

local function header(...)
  io.stdout:write('\n')
  row(...)
  row(unpack(vim.fn['repeat']({ '---' }, select('#', ...))))
end

local function ms(figure)
  return figure and ('%.3g ms'):format(figure) or '-'
end

local function against(work, ours, name, theirs)
  row(work, ms(ours), name, ms(theirs), theirs and ('%.1f'):format(theirs / ours) or '-')
end

local manual = documents.manual(DOC, 1)
local file = prepared(MTOC, manual)
io.stdout:write(('Neovim %s, %s, %d lines\n'):format(vim.version(), DOC or 'generated document', #manual))

local toc = peer('markdown-toc.nvim', 'mtoc')
local updaters = { mtoc = { MTOC, file }, toc = { toc, prepared(toc, manual) } }
local updates, first = compare('updates', 3, updaters), compare('first_update', 15, updaters)
local keys = compare('keys', 3, {
  mtoc = { MTOC, file },
  floor = { NONE, file },
  mkdnflow = { peer('mkdnflow.nvim', 'mkdnflow'), file },
  markdown = { peer('markdown.nvim', 'markdown'), file },
}, 31)
header('Work', 'mtoc', 'Against', 'Its time', 'Times faster')
against('`:Mtoc update` after an edit to prose', updates.mtoc.after_prose, 'markdown-toc.nvim', updates.toc.after_prose)
against(
  'The same after an edit to a heading',
  updates.mtoc.after_heading,
  'markdown-toc.nvim',
  updates.toc.after_heading
)
against('The first `:Mtoc update`', first.mtoc.first_update, 'markdown-toc.nvim', first.toc.first_update)
against('`]]` after an edit', keys.mtoc.heading_after_edit, 'mkdnflow.nvim', keys.mkdnflow.heading_after_edit)
against('`]]`', keys.mtoc.heading, 'markdown.nvim', keys.markdown.heading)
against('`<Tab>`', keys.mtoc.link, 'mkdnflow.nvim', keys.mkdnflow.link)
against('`]]`', keys.mtoc.heading, 'a mapping that only jumps', keys.floor.heading)

header('Document', 'First update', 'Update after prose', 'Update after a heading', '`]]` after an edit', '`<Tab>`')
for _, document in ipairs({
  { 'The same', manual },
  { 'Ten times that', documents.manual(DOC, 10) },
  { 'One list of 20,000 items', documents.long_list() },
  { '20,000 equal headings', documents.equal_headings() },
}) do
  local runs = { { MTOC, prepared(MTOC, document[2]) } }
  local later, moves = compare('updates', 3, runs, 31)[1], compare('keys', 3, runs)[1]
  local opened = compare('first_update', 9, runs)[1].first_update
  row(
    document[1],
    ms(opened),
    ms(later.after_prose),
    ms(later.after_heading),
    ms(moves.heading_after_edit),
    ms(moves.link)
  )
end

local opening = compare('open', 31, { with = { MTOC, file }, without = { NONE, file } })
local memory = once('memory', MTOC, file)
header('Cost', 'mtoc')
row('Start-up', ms(compare('start_up', 31, { { MTOC } })[1].start_up))
row('The first Markdown buffer, more than without mtoc', ms(opening.with.open - opening.without.open))
row('A typed character', ('%.2g µs'):format(once('typing', MTOC, file, 21).typed * 1000))
row('A key typed in the file with `folds = true`', ms(once('folded', MTOC, file).key))
local tree = compare('tree', 3, { { MTOC, file } })[1]
row('A key in prose with the tree open, more than without', ms(tree.key))
row('Moving a section from the tree', ms(tree.move))
row('Formatting a table of 1,000 rows and 10 columns', ms(once('table', MTOC, file, 21).format))
row('The cache, with every link parsed', ('%.1f times the file'):format(memory.cache))
row('Growth over 100,000 edits and updates', ('%d kB'):format(memory.edits / 1000))
row('Growth over 1,000 opened and wiped buffers', ('%d kB'):format(memory.buffers / 1000))
row('The same when they are never parsed', ('%d kB'):format(memory.buffers_unasked / 1000))

local function with(plugin, options, renders)
  return plugin and vim.tbl_extend('error', plugin, { options = options, renders = renders })
end
local rendering = with(MTOC, { render = true }, true)
local screens = {
  { NONE, file, 'Neovim as it comes' },
  { with(MTOC, { highlight = true }), file, 'mtoc with `highlight`' },
  { with(peer('render-markdown.nvim', 'render-markdown'), {}, true), file, 'render-markdown.nvim' },
  { rendering, file, 'mtoc with `render`' },
  { rendering, prepared(MTOC, documents.manual(DOC, 10)), 'The same on ten times the file' },
}
header('The screen', 'The first screen', 'A typed character', '`x` in Normal mode')
for index, figures in ipairs(compare('screen', 3, screens)) do
  row(screens[index][3], ms(figures.first), ms(figures.typed), ms(figures.deleted))
end

local notes = vim.fn.tempname()
local workspace = compare('workspace', 5, { { MTOC, documents.write_notes(notes, 20000) } })[1]
header('20,000 notes of 1 kB', 'mtoc')
row('The first backlinks, with the index', ms(workspace.index))
row('The longest that the editor is held meanwhile', ms(workspace.held))
row('The memory that it takes', ('%.0f MB'):format(workspace.memory / 1e6))
row('Backlinks from then on', ms(workspace.backlinks))
row('`:Mtoc! check` from then on', ms(workspace.check))

header('Document', 'The first save', 'The slowest action', 'Its time', "Neovim's peak memory")
for _, name in ipairs(dofile(here .. '/../nvim/hostile.lua').NAMES) do
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder)
  local figures = once('hostile', vim.tbl_extend('error', MTOC, { document = name }), folder .. '/doc.md')
  local slowest = ('%.1f s'):format(figures.slowest / 1000)
  row(name, ms(figures.save), '`' .. figures.action .. '`', slowest, ('%.0f MB'):format(figures.memory / 1e6))
end

local command = MTOC.folder .. '/target/cli/release/mtoc'
dofile(here .. '/command.lua')(command, documents.manual(DOC, 1), notes, header, row)
dofile(here .. '/server.lua')(command, documents.write_notes, header, row)
