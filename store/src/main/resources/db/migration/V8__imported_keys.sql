-- An API key from Healthchecks is known only by its HMAC under that installation's SECRET_KEY, which is sealed here.
-- Its first use gives it a SHA-256 like any other, and drops the rest.
ALTER TABLE api_keys
    ALTER sha256 DROP NOT NULL,
    ADD imported_digest text COLLATE "C",
    ADD imported_secret bytea,
    ADD CHECK ((sha256 IS NULL) <> (imported_digest IS NULL));
CREATE INDEX api_keys_by_imported_start ON api_keys (left(imported_digest, 8)) WHERE imported_digest IS NOT NULL;
