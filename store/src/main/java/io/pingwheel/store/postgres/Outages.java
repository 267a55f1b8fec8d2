package io.pingwheel.store.postgres;

import io.vertx.core.json.DecodeException;
import io.vertx.core.json.EncodeException;
import io.vertx.pgclient.PgException;
import java.io.IOException;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/** Tells an outage of PostgreSQL from a fault in a statement or its data. */
public final class Outages {
    /**
     * The SQLSTATE classes of connections, rollbacks, resources, shutdown and I/O. Then a read-only server, three time
     * limits, and the two errors of a pooler that has moved a prepared statement.
     */
    private static final Pattern OUTAGE_STATES =
            Pattern.compile("(08|40|53|57|58)...|25006|25P03|25P04|55P03|26000|42P05");

    /** Vert.x refuses a statement's arguments with the same class of exception as it reports a lost connection. */
    private static final Pattern BAD_ARGUMENTS = Pattern.compile("Parameter at position|The number of parameters");

    private Outages() {}

    /** Whether a failure means that the server is away or overloaded, and not that the code or its data is wrong. */
    public static boolean isOutage(Throwable failure) {
        if (failure instanceof PgException refusal) {
            return OUTAGE_STATES.matcher(String.valueOf(refusal.getSqlState())).matches();
        }
        if (failure instanceof DecodeException
                || failure instanceof EncodeException
                || BAD_ARGUMENTS.matcher(String.valueOf(failure.getMessage())).lookingAt()) {
            return false;
        }
        return failure instanceof IOException
                || failure instanceof TimeoutException
                || failure.getClass().getPackageName().startsWith("io.vertx");
    }
}
