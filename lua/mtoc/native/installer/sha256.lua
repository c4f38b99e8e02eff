-- SHA-256 (FIPS 180-4). Neovim's sha256() takes no binary data before 0.12, and no program for it is
-- on every system.
local bit = require('bit')
local band, bnot, bxor, ror, rshift, tobit = bit.band, bit.bnot, bit.bxor, bit.ror, bit.rshift, bit.tobit

---The first 32 bits of the fractions of the roots of the first primes.
---@param count integer
---@param degree integer
---@return integer[]
local function root_fractions(count, degree)
  local fractions, number = {}, 1
  while #fractions < count do
    number = number + 1
    local divisor = 2
    while number % divisor ~= 0 do
      divisor = divisor + 1
    end
    if divisor == number then
      table.insert(fractions, tobit(math.floor(number ^ (1 / degree) % 1 * 2 ^ 32)))
    end
  end
  return fractions
end

local INITIAL_STATE, ROUND_CONSTANTS = root_fractions(8, 2), root_fractions(64, 3)

---The message, filled up to whole blocks with a one, zeros and its length in bits.
---@param message string
---@return string
local function padded(message)
  local length = ''
  for place = 7, 0, -1 do
    length = length .. string.char(math.floor(#message * 8 / 256 ^ place) % 256)
  end
  return message .. '\128' .. ('\0'):rep((55 - #message) % 64) .. length
end

---The 64 words that the rounds take from the block after `offset`.
---@param message string
---@param offset integer
---@return table
local function schedule(message, offset)
  ---@type table<integer, integer>
  local words = {}
  for index = 1, 16 do
    local a, b, c, d = message:byte(offset + 4 * index - 3, offset + 4 * index)
    words[index] = tobit(((a * 256 + b) * 256 + c) * 256 + d)
  end
  for index = 17, 64 do
    local early, late = words[index - 15], words[index - 2]
    local sigma0 = bxor(ror(early, 7), ror(early, 18), rshift(early, 3))
    local sigma1 = bxor(ror(late, 17), ror(late, 19), rshift(late, 10))
    words[index] = tobit(words[index - 16] + sigma0 + words[index - 7] + sigma1)
  end
  return words
end

---@param state table<integer, integer>
---@param words table<integer, integer>
local function compress(state, words)
  local a, b, c, d, e, f, g, h = state[1], state[2], state[3], state[4], state[5], state[6], state[7], state[8]
  for round, constant in ipairs(ROUND_CONSTANTS) do
    local choice, majority = bxor(band(e, f), band(bnot(e), g)), bxor(band(a, b), band(a, c), band(b, c))
    local first = h + bxor(ror(e, 6), ror(e, 11), ror(e, 25)) + choice + constant + words[round]
    local second = bxor(ror(a, 2), ror(a, 13), ror(a, 22)) + majority
    a, b, c, d, e, f, g, h = tobit(first + second), a, b, c, tobit(d + first), e, f, g
  end
  for index, word in ipairs({ a, b, c, d, e, f, g, h }) do
    state[index] = tobit(state[index] + word)
  end
end

---@param message string
---@return string digest In hexadecimal digits.
return function(message)
  local state = vim.deepcopy(INITIAL_STATE)
  message = padded(message)
  for offset = 0, #message - 1, 64 do
    compress(state, schedule(message, offset))
  end
  return table.concat(vim.tbl_map(bit.tohex, state))
end
