-- Serves the files below a folder over HTTP, on loopback.
local M = {}

local function read(path)
  local file = (vim.uv.fs_stat(path) or {}).type == 'file' and io.open(path, 'rb')
  return file and file:read('*a'), file and file:close()
end

---Returns the server: its `url`, and the paths that were `asked` for. If its `cuts` is set, an
---answer of more than a kilobyte ends halfway.
function M.start(folder)
  local listener, server = vim.uv.new_tcp(), { asked = {} }
  listener:bind('127.0.0.1', 0)
  server.url = 'http://127.0.0.1:' .. listener:getsockname().port
  listener:listen(16, function()
    local client, request = vim.uv.new_tcp(), ''
    listener:accept(client)
    client:read_start(function(_, data)
      request = request .. (data or '\r\n\r\n')
      if not request:find('\r\n\r\n') then
        return
      end
      client:read_stop()
      local path = request:match('^GET ([^%s?]*)') or ''
      table.insert(server.asked, path)
      local body = read(folder .. path)
      local head = 'HTTP/1.1 %s\r\nContent-Length: %d\r\nConnection: close\r\n\r\n'
      local answer = head:format(body and '200 OK' or '404 Not Found', #(body or '')) .. (body or '')
      client:write(server.cuts and #answer > 1000 and answer:sub(1, #answer / 2) or answer, function()
        client:close()
      end)
    end)
  end)
  return server
end

return M
