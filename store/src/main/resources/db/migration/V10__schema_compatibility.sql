-- For each migration from this one on, the oldest release that can still use the schema after it. Releases are counted
-- in whole numbers. Every release reads this table before it does anything else, so its columns must never change.
CREATE TABLE schema_compatibility (
    migration      integer PRIMARY KEY,
    oldest_release integer NOT NULL
);

INSERT INTO schema_compatibility VALUES (10, 1);
