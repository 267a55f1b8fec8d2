package io.pingwheel.core.ping;

/**
 * A ping as a check's log keeps it: numbered from 1, with the signal that it was taken for. The body is kept apart, so
 * the one in {@code ping} is empty.
 */
public record LoggedPing(long number, long atMs, Ping ping, boolean hasBody) {}
