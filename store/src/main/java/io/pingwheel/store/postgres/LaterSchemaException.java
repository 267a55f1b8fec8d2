package io.pingwheel.store.postgres;

import java.sql.SQLException;

/** A later release has migrated the database in a way that this one cannot use. The message is a line for the operator. */
public final class LaterSchemaException extends SQLException {
    private static final long serialVersionUID = 1;

    LaterSchemaException(String message) {
        super(message);
    }
}
