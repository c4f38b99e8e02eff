-- mtoc at its best, with keys of its own choosing.
---@type mtoc.Preset
return {
  options = {
    lsp = true,
    render = true,
    links = { mend_on_save = true },
    keymaps = {
      ['a#'] = 'section select',
      ['i#'] = 'section select-inner',
      [']['] = 'heading next-sibling',
      ['[]'] = 'heading prev-sibling',
      ['<LocalLeader>o'] = 'tree',
      ['<LocalLeader>T'] = 'insert',
      ['<LocalLeader>k'] = 'section up',
      ['<LocalLeader>j'] = 'section down',
      ['<LocalLeader><'] = 'section promote',
      ['<LocalLeader>>'] = 'section demote',
      ['<LocalLeader>e'] = 'section extract',
      ['<LocalLeader>r'] = 'heading rename',
      ['<LocalLeader>y'] = 'heading yank',
      ['<LocalLeader>m'] = 'link mend',
      ['<LocalLeader>M'] = 'link move',
      ['<LocalLeader>B'] = 'link backlinks',
      ['<LocalLeader>v'] = 'check',
    },
  },
  commands = {},
}
