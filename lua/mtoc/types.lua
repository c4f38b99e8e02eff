---@meta
-- The public types, for completion in a config. `:help mtoc` explains each field.

---@class mtoc.Options
---@field headings? mtoc.HeadingOptions
---@field toc_list? mtoc.ListOptions
---@field fences? boolean|mtoc.FenceOptions
---@field auto_update? boolean|mtoc.AutoUpdateOptions
---@field filetypes? string[]
---@field motions? { wrap?: boolean, patterns?: string|string[] }
---@field keymaps? false|table<string, string|false>
---@field on_attach? fun(buffer: integer)
---@field silent? boolean

---@class mtoc.HeadingOptions
---@field before_toc? boolean
---@field exclude? string|string[]|fun(text: string): boolean
---@field pattern? string

---@class mtoc.ListOptions
---@field markers? string|string[]
---@field cycle_markers? boolean
---@field indent_size? integer|fun(): integer
---@field item_format_string? string
---@field item_formatter? fun(item: mtoc.Item, format: string): string
---@field post_processor? fun(lines: string[]): string[]
---@field padding_lines? integer

---@class mtoc.FenceOptions
---@field enabled? boolean
---@field start_text? string
---@field end_text? string

---@class mtoc.AutoUpdateOptions
---@field enabled? boolean
---@field events? string|string[]
---@field pattern? string|string[]

---@class mtoc.Item
---@field name string
---@field link string
---@field marker string
---@field indent string
---@field depth integer
---@field level integer
---@field raw_line string

---@class mtoc.Heading
---@field level integer
---@field text string
---@field anchor string
---@field line integer

---@class mtoc.Link
---@field kind 'inline'|'reference'|'wiki'|'footnote'|'auto'|'bare'
---@field image boolean
---@field text string
---@field destination string
---@field title string
---@field line integer
---@field column integer
---@field end_line integer
---@field end_column integer

---@class mtoc.Request
---@field bang? boolean
---@field range? [integer, integer]

---@alias mtoc.Action fun(...: string|integer|mtoc.Request): boolean
---@alias mtoc.Motion fun(count?: integer): boolean

---@class mtoc.Api
---@field insert mtoc.Action
---@field update mtoc.Action
---@field remove mtoc.Action
---@field outline mtoc.Action
---@field auto mtoc.Action
---@field attach mtoc.Action
---@field heading { next: mtoc.Motion, prev: mtoc.Motion, current: mtoc.Motion, parent: mtoc.Motion }
---@field link { next: mtoc.Motion, prev: mtoc.Motion }
---@field get_headings fun(buffer?: integer): mtoc.Heading[]?
---@field get_links fun(buffer?: integer): mtoc.Link[]?
---@field get_toc fun(buffer?: integer): string[]?
