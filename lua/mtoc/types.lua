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
---@field keymaps? false|table<string, string|false|table<'n'|'x'|'o'|'i', string|false>>
---@field presets? ('mkdnflow'|'markdown.nvim'|'link.vim')[]
---@field links? mtoc.LinkOptions
---@field notebook? mtoc.NotebookOptions
---@field references? mtoc.ReferenceOptions
---@field lists? mtoc.ToDoOptions
---@field tables? mtoc.TableOptions
---@field styles? table<'emphasis'|'strong'|'strikethrough'|'code', { key?: string, text?: string }>
---@field folds? boolean|mtoc.FoldOptions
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

---@class mtoc.LinkOptions
---@field style? 'markdown'|'wiki'
---@field name_is_source? boolean
---@field file_name? false|fun(text: string): string
---@field paste_urls? boolean
---@field create_on_enter? boolean
---@field on_follow? fun(link: { dest: string, text: string, use_default_app: boolean }, fallback: fun(): boolean)

---@alias mtoc.Placeholders table<string, string|fun(): string>

---@class mtoc.NotebookOptions
---@field perspective? 'current'|'first'|'root'
---@field fallback? 'current'|'first'|'root'
---@field root_marker? string|string[]
---@field update? boolean
---@field chdir? boolean
---@field implicit_extension? string
---@field transform_path? fun(path: string): string
---@field create_files? boolean
---@field create_folders? boolean
---@field template? string
---@field placeholders? { before?: mtoc.Placeholders, after?: mtoc.Placeholders }
---@field bib? string|string[]
---@field bib_in_root? boolean
---@field bib_override? boolean

---@class mtoc.ReferenceOptions
---@field heading? string|string[]
---@field heading_before? string
---@field start_index? integer
---@field skip_line? string
---@field blockquotes? boolean
---@field internal_links? boolean
---@field missing_marker? string

---@class mtoc.ToDoOptions
---@field states? string[]
---@field not_started? string
---@field in_progress? string
---@field complete? string
---@field update_parents? boolean

---@class mtoc.TableOptions
---@field padding? integer
---@field separator_padding? integer
---@field outer_pipes? boolean
---@field align? boolean
---@field trim? boolean
---@field format_on_move? boolean
---@field extend_rows? boolean
---@field extend_columns? boolean

---@class mtoc.FoldOptions
---@field enabled? boolean
---@field text? boolean
---@field icons? 'plain'|'emoji'|'nerdfont'
---@field objects? boolean|table<string, false|mtoc.FoldObject>
---@field lines? boolean
---@field percentage? boolean
---@field words? boolean
---@field title? fun(line: string): string
---@field fill? table<'left_edge'|'right_edge'|'left_inside'|'right_inside'|'middle'|'item_separator'|'section_separator', string>

---@class mtoc.FoldObject
---@field icon? string
---@field pattern? string|string[]
---@field tally? 'blocks'|'line_matches'|'global_matches'
---@field prep? fun(text: string): string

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

---@class mtoc.Api
---@field insert mtoc.Action
---@field update mtoc.Action
---@field remove mtoc.Action
---@field convert mtoc.Action
---@field outline mtoc.Action
---@field auto mtoc.Action
---@field attach mtoc.Action
---@field heading table<'next'|'prev'|'current'|'parent'|'promote'|'demote'|'number'|'unnumber'|'yank'|'yank_file', mtoc.Action>
---@field link table<'next'|'prev'|'follow'|'open'|'back'|'forward'|'show'|'add'|'create'|'paste'|'remove'|'tag', mtoc.Action>
---@field ref table<'convert'|'inline'|'reformat'|'jump'|'peek', mtoc.Action>
---@field list table<'toggle'|'renumber'|'below'|'above'|'continue'|'extend'|'indent'|'outdent', mtoc.Action>
---@field table table<string, mtoc.Action>
---@field style table<'toggle'|'toggle_line'|'delete'|'change', mtoc.Action>
---@field fold table<'close'|'open', mtoc.Action>
---@field enter mtoc.Action
---@field tab mtoc.Action
---@field shift_tab mtoc.Action
---@field get_headings fun(buffer?: integer, options?: table): mtoc.Heading[]?
---@field get_links fun(buffer?: integer): mtoc.Link[]?
---@field get_toc fun(buffer?: integer, options?: table): string[]?
