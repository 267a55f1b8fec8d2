package io.pingwheel.load;

import java.time.Instant;

/** A webhook call, with the time at which its whole body had arrived. */
record Alert(String event, String checkName, Instant received) {}
