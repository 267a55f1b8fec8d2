package io.pingwheel.embedded.support;

/** A running PostgreSQL, reached as a user who may create databases, and a running Redis. */
interface DatabaseServers extends AutoCloseable {
    String databaseUrl();

    /** Without a database number. */
    String redisUrl();

    @Override
    void close();
}
