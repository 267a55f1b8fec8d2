package io.pingwheel.store.postgres;

import java.time.Duration;
import java.util.List;

/** All that either driver needs to open a session. */
record Login(
        List<DatabaseHost> hosts,
        String user,
        String password,
        String database,
        Duration connectTimeMax,
        TlsOptions tls,
        SessionOptions session) {
    Login inOneSchema() {
        return new Login(hosts, user, password, database, connectTimeMax, tls, session.inOneSchema());
    }

    /** Without the password. */
    @Override
    public String toString() {
        return user + " at " + hosts;
    }
}
