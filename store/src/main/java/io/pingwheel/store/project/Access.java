package io.pingwheel.store.project;

/** What an API key may do. */
public enum Access {
    READ_WRITE,
    READ_ONLY
}
