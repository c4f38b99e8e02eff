---@meta
-- The public types, for completion in a config. `:help mtoc` explains each field.

---@class mtoc.Options
---@field headings? mtoc.HeadingOptions
---@field toc_list? mtoc.ListOptions
---@field anchors? string|mtoc.AnchorOptions
---@field fences? boolean|mtoc.FenceOptions
---@field auto_update? boolean|mtoc.AutoUpdateOptions
---@field filetypes? string[]
---@field motions? { wrap?: boolean, patterns?: string|string[] }
---@field keymaps? false|table<string, string|false>
---@field on_attach? fun(buffer: integer)
---@field silent? boolean

---@class mtoc.HeadingOptions
---@field min_level? integer
---@field max_level? integer
---@field levels? string|integer[]
---@field before_toc? boolean
---@field scope? 'document'|'section'
---@field skip? integer
---@field rename? table<string, string>
---@field omit_heading? string
---@field omit_section? string
---@field filter? fun(heading: mtoc.Heading): boolean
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
---@field ordered? boolean|'ones'|'counted'|'outline'
---@field indent? string|integer
---@field links? 'inline'|'reference'|'square'|'none'
---@field keep_images? boolean
---@field keep_html? boolean
---@field title? string
---@field footer? string
---@field collapse? boolean|string
---@field format? string
---@field label? fun(label: string, heading: mtoc.Heading): string

---@class mtoc.AnchorOptions
---@field style? string
---@field link_prefix? string
---@field lowercase? boolean|'all'|'only_ascii'
---@field uri_encoding? boolean
---@field replacements? (string|[string, string])[]
---@field bracket_ids? boolean
---@field autoanchor? boolean
---@field slug? fun(text: string, slug: string): string

---@class mtoc.FenceOptions
---@field enabled? boolean
---@field start_text? string
---@field end_text? string
---@field adopt? boolean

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
---@field [string] any The flat ToC options.

---@alias mtoc.Action fun(...: string|integer|mtoc.Request): boolean
---@alias mtoc.Motion fun(count?: integer): boolean

---@class mtoc.Api
---@field insert mtoc.Action
---@field update mtoc.Action
---@field remove mtoc.Action
---@field convert mtoc.Action
---@field outline mtoc.Action
---@field auto mtoc.Action
---@field attach mtoc.Action
---@field heading { next: mtoc.Motion, prev: mtoc.Motion, current: mtoc.Motion, parent: mtoc.Motion, number: mtoc.Action, unnumber: mtoc.Action }
---@field link { next: mtoc.Motion, prev: mtoc.Motion }
---@field get_headings fun(buffer?: integer, options?: table): mtoc.Heading[]?
---@field get_links fun(buffer?: integer): mtoc.Link[]?
---@field get_toc fun(buffer?: integer, options?: table): string[]?
