-- Once set, a start makes no first project, so deleting the last one does not bring the bootstrap keys back.
ALTER TABLE installation ADD first_project_made boolean NOT NULL DEFAULT false;

ALTER TABLE api_keys ADD created_at timestamptz NOT NULL DEFAULT now();

CREATE TABLE invitations (
    id         bigint      GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    sha256     bytea       NOT NULL UNIQUE,
    project_id bigint      NOT NULL REFERENCES projects ON DELETE CASCADE,
    role       text        NOT NULL CHECK (role IN ('read_only', 'member', 'manager', 'owner')),
    -- The only address that may accept it. NULL for a bare link.
    email      text        CHECK (email = lower(email)),
    -- NULL if it was made with the operator key.
    invited_by bigint      REFERENCES users ON DELETE CASCADE,
    expires_at timestamptz NOT NULL
);
CREATE INDEX invitations_by_project ON invitations (project_id);

CREATE TABLE reports (
    user_id    bigint  PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    -- NULL once switched off. The row stays, so that the links in old mail work after it is switched on again.
    period     text    CHECK (period IN ('weekly', 'monthly')),
    -- The secret in its unsubscribe link.
    token      uuid    NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    -- The days before this one need no report.
    done_until date    NOT NULL,
    due_ms     bigint  NOT NULL,
    attempts   integer NOT NULL DEFAULT 0
);
CREATE INDEX reports_by_due ON reports (due_ms) WHERE period IS NOT NULL;
