-- At most one row: the latest time that a notifier has read from this server's clock. A step of the clock shows against it.
CREATE TABLE outbox_clock (
    only_row boolean     PRIMARY KEY DEFAULT true CHECK (only_row),
    seen_at  timestamptz NOT NULL
);

-- A new channel has nothing to wait for, whatever the clock does next.
ALTER TABLE channel_lanes ALTER not_before SET DEFAULT '-infinity';

INSERT INTO schema_compatibility VALUES (17, 1);
