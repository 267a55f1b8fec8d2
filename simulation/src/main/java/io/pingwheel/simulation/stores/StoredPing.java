package io.pingwheel.simulation.stores;

import io.pingwheel.core.ping.LoggedPing;

/** A ping in a check's log, with its body, which is empty if none was stored. */
public record StoredPing(LoggedPing ping, byte[] body) {}
