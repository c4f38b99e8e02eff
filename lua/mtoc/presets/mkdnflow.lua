-- jakewvincent/mkdnflow.nvim
---@type mtoc.Preset
return {
  options = {
    links = {
      file_name = function(text)
        return os.date('%Y-%m-%d_') .. vim.fn.tolower((text:gsub(' ', '-')))
      end,
    },
    notebook = { perspective = 'first', update = false, create_files = true, create_folders = true },
    keymaps = {
      ['<CR>'] = { n = 'link follow!', x = 'link create' },
      ['<BS>'] = 'link back',
      ['<Del>'] = 'link forward',
      ['<M-CR>'] = { n = 'link remove', x = 'link tag' },
      ['<Leader>p'] = 'link paste',
      yaa = 'heading yank',
      yfa = 'heading yank-file',
    },
  },
  commands = {
    MkdnCreateLink = 'link create',
    MkdnCreateLinkFromClipboard = 'link paste',
    MkdnDestroyLink = 'link remove',
    MkdnFollowLink = 'link follow!',
    MkdnGoBack = 'link back',
    MkdnGoForward = 'link forward',
    MkdnNextHeading = 'heading next',
    MkdnNextLink = 'link next',
    MkdnPrevHeading = 'heading prev',
    MkdnPrevLink = 'link prev',
    MkdnTagSpan = 'link tag',
    MkdnYankAnchorLink = 'heading yank',
    MkdnYankFileAnchorLink = 'heading yank-file',
    Mkdnflow = 'attach',
  },
}
