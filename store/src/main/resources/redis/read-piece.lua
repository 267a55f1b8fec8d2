-- A piece of the value of one entry: ARGV has its id, and the numbers of the piece's first and last byte.
local entry = redis.call('XRANGE', KEYS[1], ARGV[1], ARGV[1])[1]
if not entry then
  return redis.error_reply('ERR the entry has vanished while it was being read')
end
return string.sub(entry[2][2], ARGV[2], ARGV[3])
