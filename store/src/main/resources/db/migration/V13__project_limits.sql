-- What the operator allows a project. A project without a row has no limits, and neither has a column that is NULL.
CREATE TABLE project_limits (
    project_id       bigint  PRIMARY KEY REFERENCES projects ON DELETE CASCADE,
    checks_max       integer CHECK (checks_max >= 0),
    monitors_max     integer CHECK (monitors_max >= 0),
    stored_bytes_max bigint  CHECK (stored_bytes_max >= 0),
    -- The size of its pings' bodies when it was last measured, which happens only while stored_bytes_max is set.
    stored_bytes     bigint  NOT NULL DEFAULT 0,
    -- While this holds, a new body is stored in ping_bodies and kept_failures as an empty one, which no ping has.
    storage_full     boolean GENERATED ALWAYS AS (stored_bytes >= stored_bytes_max) STORED
);
CREATE INDEX project_limits_full ON project_limits (project_id) WHERE storage_full;

-- Whether the account came from open registration, or was invited by one that did. Its new projects get limits.
ALTER TABLE users ADD from_registration boolean NOT NULL DEFAULT false;

-- When the check's monitor was last set or resumed. No poll is expected before that.
ALTER TABLE checks ADD monitor_since timestamptz NOT NULL DEFAULT now();

INSERT INTO schema_compatibility VALUES (13, 1);
