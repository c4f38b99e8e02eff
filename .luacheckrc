std = 'luajit'
globals = { 'vim' }
max_line_length = false -- StyLua wraps what can be wrapped.
