package io.pingwheel.core.check;

import java.util.UUID;

/**
 * A run that has ended. Its start may still arrive, since clients send that in the background or send it again.
 *
 * @param untilMs from when a start with this id is taken for a new run, as some jobs use one id for all of their runs
 */
public record EndedRun(UUID id, long untilMs) {}
