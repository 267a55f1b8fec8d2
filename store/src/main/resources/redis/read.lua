-- StreamStore.read, since XREAD can limit a reply by entries but not by bytes. KEYS has the streams. ARGV has the two
-- limits, and then each stream's position. The reply is 1 if nothing was left, and then four values for each entry:
-- the number of its key, its id, its length, and its value. A first entry that is too large comes alone, cut short.
local bytesLeft, entriesMax = tonumber(ARGV[1]), tonumber(ARGV[2])
local reply = {1}

local function give(keyNumber, id, value)
  local at = #reply
  reply[at + 1], reply[at + 2], reply[at + 3] = keyNumber, id, #value
  reply[at + 4] = #value > bytesLeft and string.sub(value, 1, bytesLeft) or value
  bytesLeft = math.max(0, bytesLeft - #value)
end

-- Says whether it reached the stream's end. A stream's first entry may take more than the stream's share.
local function readStream(keyNumber)
  local share, after, count = bytesLeft / (#KEYS - keyNumber + 1), ARGV[2 + keyNumber], 0
  repeat
    local entries = redis.call('XRANGE', KEYS[keyNumber], '(' .. after, '+', 'COUNT', 16)
    for _, entry in ipairs(entries) do
      local value = entry[2][2]
      if count == entriesMax or (#reply > 1 and #value > (count == 0 and bytesLeft or share)) then
        return false
      end
      give(keyNumber, entry[1], value)
      share, after, count = share - #value, entry[1], count + 1
    end
  until #entries < 16
  return true
end

for keyNumber = 1, #KEYS do
  if bytesLeft == 0 or not readStream(keyNumber) then
    reply[1] = 0
  end
end
return reply
