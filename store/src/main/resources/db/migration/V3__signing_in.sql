ALTER TABLE users
    -- Whether a mailed link or the identity provider has shown that the address is this person's.
    ADD email_confirmed boolean NOT NULL DEFAULT false,
    -- Sealed. NULL while two-step sign-in is off.
    ADD totp_secret     bytea,
    -- The time step of the last code that was accepted. Only later ones are.
    ADD totp_step       bigint  NOT NULL DEFAULT 0,
    ADD oidc_issuer     text,
    ADD oidc_subject    text,
    ADD UNIQUE (oidc_issuer, oidc_subject);

-- Tries at a password or a code, and requests for mail. The key is a hash, since people type passwords in the wrong field.
CREATE TABLE attempts (
    sha256    bytea       PRIMARY KEY,
    count     bigint      NOT NULL,
    resets_at timestamptz NOT NULL
);
CREATE INDEX attempts_by_reset ON attempts (resets_at);
