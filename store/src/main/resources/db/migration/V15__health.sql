-- What only one process can know, such as that its notifier runs. It writes the row again for as long as that is so.
CREATE TABLE health_signs (
    sign    text        PRIMARY KEY,
    seen_at timestamptz NOT NULL DEFAULT now()
) WITH (fillfactor = 10);

-- At most one row, from the alert that the self-check fails until the alert that it succeeds again.
CREATE TABLE self_check_failure (
    only_row boolean     PRIMARY KEY DEFAULT true CHECK (only_row),
    since_ms bigint      NOT NULL,
    reason   text        NOT NULL,
    -- When it last failed in any process.
    seen_at  timestamptz NOT NULL DEFAULT now(),
    -- The ids of the channels that were told.
    told     bigint[]    NOT NULL DEFAULT '{}'
);

-- A mail without a channel tells an operator about the self-check.
ALTER TABLE owner_mails DROP CONSTRAINT owner_mails_pkey;
ALTER TABLE owner_mails ALTER channel_id DROP NOT NULL, ADD UNIQUE (channel_id, user_id, event);

INSERT INTO schema_compatibility VALUES (15, 1);
