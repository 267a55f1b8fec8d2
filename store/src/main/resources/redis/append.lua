-- StreamStore.append. KEYS has each entry's stream. ARGV has the five values below, and then two for each entry:
-- its value, and the id that its stream must not be behind, or nothing.
local timedAboveMs, idMsMin, restartIdMsMin = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
local timePrefix, lost = ARGV[4], ARGV[5]

local function dated(ms, value)
  return ms > timedAboveMs and timePrefix .. value or value
end

local function halves(id)
  local ms, sequence = string.match(id, '(%d+)-(%d+)')
  return tonumber(ms), tonumber(sequence)
end

local function add(key, ms, sequence, value)
  return redis.call('XADD', key, string.format('%.0f-%.0f', ms, sequence), 'd', dated(ms, value))
end

local function lastId(key)
  local facts = redis.call('XINFO', 'STREAM', key)
  for i = 1, #facts, 2 do
    if facts[i] == 'last-generated-id' then
      return halves(facts[i + 1])
    end
  end
end

local function appendAfterLooking(key, value, lastSeen)
  local ms, sequence, intact = 0, 0, redis.call('EXISTS', key) == 1
  if intact then
    ms, sequence = lastId(key)
  end
  if intact and lastSeen ~= '' then
    local seenMs, seenSequence = halves(lastSeen)
    intact = ms > seenMs or (ms == seenMs and sequence >= seenSequence)
  end
  if not intact then
    ms, sequence = math.max(restartIdMsMin, ms + 1), 0
    add(key, ms, sequence, lost)
  end
  if idMsMin > ms then
    return add(key, idMsMin, 0, value)
  end
  return add(key, ms, sequence + 1, value)
end

local ids = {}
for i, key in ipairs(KEYS) do
  local value, lastSeen = ARGV[4 + 2 * i], ARGV[5 + 2 * i]
  -- Looking at a stream costs more than writing to it, and is needed only if this is refused.
  local id = lastSeen == '' and redis.pcall('XADD', key, 'NOMKSTREAM', ARGV[2] .. '-*', 'd', dated(idMsMin, value))
  ids[i] = type(id) == 'string' and id or appendAfterLooking(key, value, lastSeen)
end
return ids
