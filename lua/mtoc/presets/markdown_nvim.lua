-- tadmccorkle/markdown.nvim
---@type mtoc.Preset
return {
  options = {
    links = { paste_urls = true },
    notebook = { create_files = true },
    keymaps = {
      gl = 'link add',
      gs = 'style toggle',
      gss = 'style toggle-line',
      ds = 'style delete',
      cs = 'style change',
      [']c'] = 'heading current',
      [']p'] = 'heading parent',
    },
  },
  commands = {
    MDInsertToc = function(words, has_range)
      local line = { has_range and 'update' or '-insert', 'fences=false before_toc cycle_markers' }
      if tonumber(words[1]) then
        table.insert(line, 'max_level=' .. table.remove(words, 1))
      end
      if #words > 0 or not vim.tbl_get(require('mtoc.config').given(), 'toc_list', 'markers') then
        table.insert(line, 'markers=' .. (#words > 0 and table.concat(words, ',') or '-'))
      end
      return table.concat(line, ' ')
    end,
    MDListItemAbove = 'list above',
    MDListItemBelow = 'list below',
    MDResetListNumbering = '%list renumber 1',
    MDTaskToggle = 'list toggle!',
    MDToc = 'outline',
    MDTocAll = 'outline!',
  },
  plugs = {
    markdown_add_link = { 'n', 'link add' },
    markdown_add_link_visual = { 'x', 'link add' },
    markdown_change_emphasis = { 'n', 'style change' },
    markdown_delete_emphasis = { 'n', 'style delete' },
    markdown_toggle_emphasis = { 'n', 'style toggle' },
    markdown_toggle_emphasis_line = { 'n', 'style toggle-line' },
    markdown_toggle_emphasis_visual = { 'x', 'style toggle' },
    markdown_follow_link = { 'n', 'link follow' },
    markdown_follow_link_default_app = { 'n', 'link open' },
    markdown_go_current_heading = { 'n', 'heading current' },
    markdown_go_next_heading = { 'n', 'heading next' },
    markdown_go_parent_heading = { 'n', 'heading parent' },
    markdown_go_prev_heading = { 'n', 'heading prev' },
  },
}
