package io.pingwheel.app.settings;

/** A part of Pingwheel that a process can run. Roles meet only in Redis and PostgreSQL. */
public enum Role {
    INGEST,
    EVALUATOR,
    NOTIFIER,
    WEB
}
