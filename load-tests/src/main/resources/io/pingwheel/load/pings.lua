-- Pings the paths in a file, round robin, for some seconds. Arguments: the file, the seconds, the connections, whether
-- they are kept alive, and the rate to keep (0 for none).
--
-- Left to itself, wrk stops with a request in flight on every connection, and nobody knows how many of those
-- the server took. So this script ends the run: once the time is up it hands each connection an empty request,
-- which parks it, and stops wrk when all are parked. Every request sent then has its reply counted.
-- It needs wrk to run one thread.

local ffi = require("ffi")
ffi.cdef [[
  typedef struct { long seconds; long nanos; } timespec;
  int clock_gettime(int clock, timespec *time);
  int getpid(void);
  int kill(int pid, int signal);
]]
local CLOCK_REALTIME, SIGINT = 0, 2
local REQUESTS_PER_CLOCK_READ = 32

local time = ffi.new("timespec")
local function now_us()
  ffi.C.clock_gettime(CLOCK_REALTIME, time)
  return tonumber(time.seconds) * 1e6 + tonumber(time.nanos) / 1e3
end

local requests, count = {}, 0
local issued = -2 -- wrk asks for one request only to inspect it; the one after is number 0, the first path.
local sending = true
local stop_us, unparked, worker

function setup(thread)
  worker = thread
end

function init(args)
  local headers = args[4] == "true" and {} or {Connection = "close"}
  for path in io.lines(args[1]) do
    count = count + 1
    requests[count] = wrk.format("GET", path, headers)
  end
  unparked = tonumber(args[3])
  started_us = now_us()
  stop_us = started_us + tonumber(args[2]) * 1e6
  local rate, planned = tonumber(args[5]), 0
  if rate > 0 then
    -- Each request has its time from the start, so a slow spell is made up for.
    delay = function()
      planned = planned + 1
      return math.max(0, (started_us + planned * 1e6 / rate - now_us()) / 1e3)
    end
  end
end

function request()
  if sending then
    issued = issued + 1
    sending = issued % REQUESTS_PER_CLOCK_READ ~= 0 or now_us() < stop_us
    return requests[issued % count + 1]
  end
  unparked = unparked - 1
  if unparked == 0 then
    finished_us = now_us()
    wrk.thread:stop()
    ffi.C.kill(ffi.C.getpid(), SIGINT) -- Wakes wrk's main thread from its sleep.
  end
  return ""
end

function done(summary, latency)
  local errors = summary.errors
  print(string.format(
    '{"replies": %d, "refusals": %d, "socketErrors": %d, "startedUs": %.0f, "finishedUs": %.0f,'
      .. ' "p50Us": %d, "p99Us": %d, "maxUs": %d}',
    summary.requests, errors.status, errors.connect + errors.read + errors.write + errors.timeout,
    worker:get("started_us"), worker:get("finished_us") or 0,
    latency:percentile(50), latency:percentile(99), latency.max))
end
