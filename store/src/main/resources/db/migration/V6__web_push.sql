-- One row: the key pair by which push services know this installation, sealed like a channel's settings.
CREATE TABLE push_key (
    only_row   boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    sealed_key bytea   NOT NULL
);
