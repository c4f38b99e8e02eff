-- tadmccorkle/markdown.nvim
---@type mtoc.Preset
return {
  options = {
    links = { paste_urls = true },
    notebook = { create_files = true },
    keymaps = { gl = 'link add', [']c'] = 'heading current', [']p'] = 'heading parent' },
  },
  commands = {},
  plugs = {
    markdown_add_link = { 'n', 'link add' },
    markdown_add_link_visual = { 'x', 'link add' },
    markdown_follow_link = { 'n', 'link follow' },
    markdown_follow_link_default_app = { 'n', 'link open' },
    markdown_go_current_heading = { 'n', 'heading current' },
    markdown_go_next_heading = { 'n', 'heading next' },
    markdown_go_parent_heading = { 'n', 'heading parent' },
    markdown_go_prev_heading = { 'n', 'heading prev' },
  },
}
