package io.pingwheel.store.postgres;

import java.net.SocketAddress;
import java.util.Optional;

/**
 * A server that has just answered, and the way by which it was reached.
 *
 * @param tls empty if the connection was not encrypted
 * @param startTime tells one server from another, even behind one address
 * @param pooled whether a pooler stands before it
 */
record FoundServer(
        DatabaseHost host,
        SocketAddress address,
        Optional<TlsFiles.Loaded> tls,
        String startTime,
        boolean writable,
        boolean pooled) {
    /** Gives the start time, whether the session can write, and the session's process. */
    static final String QUESTION =
            """
            SELECT extract(epoch FROM pg_postmaster_start_time())::text,
                   NOT current_setting('transaction_read_only')::boolean, pg_backend_pid();""";

    static final String READ_ONLY = "the server is read-only, as a standby is";
}
