-- The transport of the language server, which runs inside Neovim. The library gives the answers.
local M = {}

local DEBOUNCE, POLL = 200, 10
local INTERNAL_ERROR, REQUEST_FAILED = -32603, -32803
local GROUP = vim.api.nvim_create_augroup('mtoc.lsp', {})

---@class mtoc.Server
---@field scope { folder: string, is_deep: boolean }
---@field dispatchers vim.lsp.rpc.Dispatchers
---@field closed boolean

---By the folder of their workspace.
---@type table<string, mtoc.Server>
local servers = {}

---The folder of each buffer's workspace, and how often its diagnostics were asked for.
---@type table<integer, { folder: string, asked: integer }>
local attached = {}

---@return mtoc.Native
local function native()
  return assert(require('mtoc.native.library').native)
end

---@param buffer integer
---@return vim.lsp.Client[]
local function clients(buffer)
  return vim.lsp.get_clients({ bufnr = buffer, name = 'mtoc' })
end

---@param server mtoc.Server
---@param method string
---@param params table
---@return { result: any, error: table? }
local function respond(server, method, params)
  -- The parameters of `initialize` hold functions on some releases, and the server needs none of them.
  local json = native().respond(server.scope, method, method == 'initialize' and '{}' or vim.json.encode(params))
  return json and vim.json.decode(json, { luanil = { object = true } })
    or { error = { code = INTERNAL_ERROR, message = 'internal error' } }
end

---Runs `work` once there is an index or, with `latest`, once no scan is running.
---@param server mtoc.Server
---@param latest boolean
---@param work fun()
local function when_indexed(server, latest, work)
  local is_known, is_latest = native().scan(server.scope)
  if server.closed or is_latest or (is_known and not latest) then
    return work()
  end
  vim.defer_fn(function()
    when_indexed(server, latest, work)
  end, POLL)
end

---A hint, such as that a save will update the ToC, is not worth the sign column's opening.
---@param client vim.lsp.Client
local function keep_hints_from_signs(client)
  vim.diagnostic.config({
    signs = function(namespace, buffer)
      local own = (vim.diagnostic.config() or {}).signs
      own = type(own) == 'function' and own(namespace, buffer) or own
      local floor = { severity = { min = vim.diagnostic.severity.INFO } }
      local signs = own and vim.tbl_extend('keep', type(own) == 'table' and own or {}, floor)
      return signs --[[@as vim.diagnostic.Opts.Signs]]
    end,
  }, vim.lsp.diagnostic.get_namespace(client.id))
end

---@param buffer integer
local function diagnose(buffer)
  local state = attached[buffer]
  if not state then
    return
  end
  state.asked = state.asked + 1
  local asked = state.asked
  vim.defer_fn(function()
    local server = servers[state.folder]
    if not server or state.asked ~= asked then
      return
    end
    when_indexed(server, true, function()
      if state.asked == asked and not server.closed and #clients(buffer) > 0 then
        local uri = vim.uri_from_bufnr(buffer)
        local diagnostics = respond(server, 'textDocument/diagnostic', { textDocument = { uri = uri } }).result
        server.dispatchers.notification(
          'textDocument/publishDiagnostics',
          { uri = uri, diagnostics = diagnostics or {} }
        )
      end
    end)
  end, DEBOUNCE)
end

-- After these, other files may have changed.
vim.api.nvim_create_autocmd({ 'BufWritePost', 'FocusGained', 'ShellCmdPost', 'TermLeave' }, {
  group = GROUP,
  callback = function()
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      diagnose(vim.api.nvim_win_get_buf(window))
    end
  end,
})

---A rename is of what stood at its position when it was asked for, and the wait may outlast that.
---@param method string
---@param params table
---@return fun(): boolean is_outdated
local function watch(method, params)
  local buffer = method == 'textDocument/rename' and vim.uri_to_bufnr(params.textDocument.uri)
  local tick = buffer and vim.api.nvim_buf_get_changedtick(buffer)
  return function()
    return buffer and vim.api.nvim_buf_is_valid(buffer) and vim.api.nvim_buf_get_changedtick(buffer) ~= tick
  end
end

---@param server mtoc.Server
---@param method string
---@param params table
---@param is_outdated fun(): boolean
---@param reply fun(error: table?, result: any)
local function serve(server, method, params, is_outdated, reply)
  local function answer()
    if is_outdated() then
      return reply({ code = REQUEST_FAILED, message = 'the buffer changed in the meantime' })
    end
    local response = respond(server, method, params)
    reply(response.error, response.result)
  end
  if method == 'initialize' or method == 'shutdown' then
    answer()
  else
    when_indexed(server, false, answer)
  end
end

---@param server mtoc.Server
---@return any
local function connect(server)
  local count = 0
  local function close()
    if not server.closed then
      server.closed = true
      server.dispatchers.on_exit(0, 0)
    end
  end
  return {
    -- Neovim 0.10 breaks if either callback is called before this returns.
    request = function(method, params, callback, on_reply)
      count = count + 1
      local id, given = count, type(params) == 'table' and params or {}
      local is_outdated = watch(method, given)
      vim.schedule(function()
        serve(server, method, given, is_outdated, function(failure, result)
          if on_reply then
            on_reply(id)
          end
          callback(failure, result, id)
        end)
      end)
      return true, id
    end,
    notify = function(method)
      if method == 'exit' then
        close()
      end
      return true
    end,
    is_closing = function()
      return server.closed
    end,
    terminate = close,
  }
end

---@param buffer integer
local function leave_others(buffer)
  for _, client in ipairs(clients(buffer)) do
    if client.config.root_dir ~= (attached[buffer] or {}).folder then
      vim.lsp.buf_detach_client(buffer, client.id)
    end
  end
end

---@param folder string? The workspace of the current buffer from now on.
local function belong_to(folder)
  local buffer = vim.api.nvim_get_current_buf()
  attached[buffer] = folder and { folder = folder, asked = 0 } or nil
  vim.api.nvim_clear_autocmds({ group = GROUP, buffer = buffer })
  leave_others(buffer)
end

function M.leave()
  belong_to(nil)
end

---Has the current buffer join the server of a workspace.
---@param folder string
---@param is_deep boolean
function M.join(folder, is_deep)
  local buffer = vim.api.nvim_get_current_buf()
  belong_to(folder)
  if vim.bo.buftype ~= '' or vim.api.nvim_buf_get_name(0) == '' then
    return
  end
  vim.lsp.start({
    name = 'mtoc',
    root_dir = folder,
    on_init = keep_hints_from_signs,
    cmd = function(dispatchers)
      servers[folder] = { scope = { folder = folder, is_deep = is_deep }, dispatchers = dispatchers, closed = false }
      return connect(servers[folder])
    end,
  })
  vim.api.nvim_create_autocmd({ 'TextChanged', 'TextChangedI', 'BufEnter', 'LspAttach', 'BufWipeout' }, {
    group = GROUP,
    buffer = buffer,
    callback = function(event)
      attached[buffer] = event.event ~= 'BufWipeout' and attached[buffer] or nil
      -- A client that was still starting could not be left.
      if event.event == 'LspAttach' then
        vim.schedule(function()
          leave_others(buffer)
        end)
      end
      diagnose(buffer)
    end,
  })
  diagnose(buffer)
end

return M
