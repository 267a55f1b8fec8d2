CREATE TABLE users (
    id            bigint      GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    email         text        NOT NULL UNIQUE CHECK (email = lower(email)),
    -- In PHC form. NULL for an account that signs in by other means.
    password_hash text,
    -- Sees the state of the whole installation.
    operator      boolean     NOT NULL DEFAULT false,
    zone          text        NOT NULL DEFAULT 'UTC',
    created_at    timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE members (
    project_id bigint NOT NULL REFERENCES projects ON DELETE CASCADE,
    user_id    bigint NOT NULL REFERENCES users ON DELETE CASCADE,
    role       text   NOT NULL CHECK (role IN ('read_only', 'member', 'manager', 'owner')),
    PRIMARY KEY (project_id, user_id)
);
CREATE INDEX members_by_user ON members (user_id);

CREATE TABLE sessions (
    sha256     bytea       PRIMARY KEY,
    user_id    bigint      NOT NULL REFERENCES users ON DELETE CASCADE,
    expires_at timestamptz NOT NULL
);
CREATE INDEX sessions_by_user ON sessions (user_id);

-- The secrets in links that work once. What the subject means depends on the purpose.
CREATE TABLE link_tokens (
    sha256     bytea       PRIMARY KEY,
    purpose    text        NOT NULL,
    subject    text        NOT NULL,
    expires_at timestamptz NOT NULL
);
CREATE INDEX link_tokens_by_expiry ON link_tokens (expires_at);

CREATE TABLE audit_log (
    project_id bigint      NOT NULL REFERENCES projects ON DELETE CASCADE,
    number     bigint      NOT NULL,
    at         timestamptz NOT NULL DEFAULT now(),
    -- An account's address, or which kind of key.
    actor      text        NOT NULL,
    action     text        NOT NULL,
    target     text        NOT NULL,
    -- The names of the fields that an API request sent.
    fields     text[]      NOT NULL,
    PRIMARY KEY (project_id, number)
);

-- The number of each project's last row in audit_log, by which an entry finds the one that it pushes out.
CREATE TABLE audit_counts (
    project_id bigint PRIMARY KEY REFERENCES projects ON DELETE CASCADE,
    logged     bigint NOT NULL
) WITH (fillfactor = 50);
