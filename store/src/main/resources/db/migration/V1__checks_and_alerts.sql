-- Columns that end in _ms hold milliseconds. As times they count from 1970 and come from the streams' clock.

-- One row. Its id is part of every Redis key, so that installations can share a Redis.
CREATE TABLE installation (
    only_row    boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    id          uuid    NOT NULL DEFAULT gen_random_uuid(),
    shard_count integer NOT NULL CHECK (shard_count BETWEEN 1 AND 1024)
);

CREATE TABLE evaluators (
    id          uuid        PRIMARY KEY,
    lease_until timestamptz NOT NULL
);

-- A shard belongs to its owner for as long as that evaluator's lease runs. Every claim raises the epoch.
CREATE TABLE shards (
    id                integer PRIMARY KEY,
    owner             uuid,
    epoch             bigint  NOT NULL DEFAULT 0,
    position_ms       bigint  NOT NULL DEFAULT 0,
    position_sequence bigint  NOT NULL DEFAULT 0,
    -- The time of the last entry that showed ingest to be hearing pings.
    last_life_ms      bigint
) WITH (fillfactor = 10);

CREATE TABLE blind_windows (
    shard    integer NOT NULL,
    start_ms bigint  NOT NULL,
    end_ms   bigint  NOT NULL,
    PRIMARY KEY (shard, start_ms)
);

-- The addresses at which Redis has worked, so that a start can tell an outage from a mistyped URL.
CREATE TABLE known_redis_servers (address text PRIMARY KEY);

CREATE TABLE projects (
    id           bigint      GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    uuid         uuid        NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    name         text        NOT NULL,
    ping_key     text,
    -- Badge URLs hold the key and are signed with the secret. Healthchecks' URLs stay valid with its badge key here
    -- and, as the secret, the SHA-1 of that key followed by its SECRET_KEY.
    badge_key    text        NOT NULL UNIQUE DEFAULT gen_random_uuid()::text,
    badge_secret bytea       NOT NULL DEFAULT uuid_send(gen_random_uuid()) CHECK (badge_secret <> ''),
    created_at   timestamptz NOT NULL DEFAULT now()
);
-- Mail addresses are matched in any letter case.
CREATE UNIQUE INDEX projects_by_ping_key ON projects (lower(ping_key));

CREATE TABLE api_keys (
    project_id bigint NOT NULL REFERENCES projects ON DELETE CASCADE,
    access     text   NOT NULL CHECK (access IN ('read_write', 'read_only')),
    sha256     bytea  NOT NULL UNIQUE,
    PRIMARY KEY (project_id, access)
);

-- What users set. The evaluator never writes here.
CREATE TABLE checks (
    id          bigint      GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    uuid        uuid        NOT NULL UNIQUE,
    project_id  bigint      NOT NULL REFERENCES projects,
    shard       integer     NOT NULL,
    unique_key  text        COLLATE "C" NOT NULL,
    badge_key   uuid        NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    name        text        NOT NULL,
    slug        text        COLLATE "C" NOT NULL,
    tags        text        NOT NULL,
    description text        NOT NULL,
    rules       jsonb       NOT NULL,
    parent_uuid uuid        GENERATED ALWAYS AS ((rules ->> 'depends_on')::uuid) STORED,
    created_at  timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX checks_by_project ON checks (project_id, id);
CREATE INDEX checks_by_shard ON checks (shard, id);
CREATE INDEX checks_by_unique_key ON checks (unique_key);
CREATE INDEX checks_by_name ON checks (project_id, name);
CREATE INDEX checks_by_slug ON checks (project_id, slug);
CREATE INDEX checks_by_parent ON checks (parent_uuid) WHERE parent_uuid IS NOT NULL;

-- A window covers the checks with its tag, its one check, or else its whole project. It has a start and an end, or a
-- schedule, a zone and a duration.
CREATE TABLE maintenance_windows (
    id               bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    uuid             uuid   NOT NULL UNIQUE,
    project_id       bigint NOT NULL REFERENCES projects,
    name             text   NOT NULL,
    tag              text,
    check_uuid       uuid   REFERENCES checks (uuid) ON DELETE CASCADE,
    start_ms         bigint,
    end_ms           bigint,
    schedule         text,
    zone             text,
    duration_seconds integer,
    CHECK (num_nonnulls(tag, check_uuid) <= 1),
    CHECK ((num_nonnulls(start_ms, end_ms), num_nonnulls(schedule, zone, duration_seconds)) IN ((2, 0), (0, 3)))
);
CREATE INDEX maintenance_windows_by_project ON maintenance_windows (project_id);
CREATE INDEX maintenance_windows_by_check ON maintenance_windows (check_uuid);

-- Edits, pauses, resumptions and deletions that a shard's owner has yet to apply.
CREATE TABLE check_changes (
    shard      integer NOT NULL,
    id         bigint  GENERATED ALWAYS AS IDENTITY,
    check_id   bigint  NOT NULL,
    check_uuid uuid    NOT NULL,
    kind       text    NOT NULL,
    until_ms   bigint,
    PRIMARY KEY (shard, id)
) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);

-- The evaluator writes the tables from here to the outbox. They have no foreign keys, since a check that is deleted
-- in mid-batch must not fail the commit. The evaluator removes a check's rows when it applies the deletion.

-- Updated by every ping. No changing column is indexed and pages keep room, so that updates stay on their page.
CREATE TABLE check_states (
    check_id         bigint   PRIMARY KEY,
    ping_count       bigint   NOT NULL DEFAULT 0,
    last_ping_ms     bigint,
    last_success_ms  bigint,
    due_ms           bigint,
    run_start_ms     bigint,
    last_duration_ms bigint,
    down_since_ms    bigint,
    -- From when it is shown as late and as down. They follow from the other columns and the check's rules.
    late_from_ms     bigint,
    down_from_ms     bigint,
    last_exit_status integer  NOT NULL DEFAULT -1,
    run_id           uuid,
    status           text     NOT NULL DEFAULT 'new',
    extras           text,
    -- Packed, newest first. Being last and growing at its front, it is left out of most WAL records.
    recent_pings     bytea    NOT NULL DEFAULT ''
) WITH (fillfactor = 40);

-- Older pings, about ten to a row, in the format of recent_pings.
CREATE TABLE ping_pages (
    check_id    bigint NOT NULL,
    last_number bigint NOT NULL,
    pings       bytea  NOT NULL,
    PRIMARY KEY (check_id, last_number)
) WITH (autovacuum_vacuum_scale_factor = 0.1);

CREATE TABLE ping_bodies (
    check_id bigint NOT NULL,
    number   bigint NOT NULL,
    body     bytea  NOT NULL,
    PRIMARY KEY (check_id, number)
) WITH (autovacuum_vacuum_scale_factor = 0.1);

-- The latest failures of checks that have a history setting, whatever has left their logs.
CREATE TABLE kept_failures (
    check_id bigint NOT NULL,
    number   bigint NOT NULL,
    ping     bytea  NOT NULL,
    body     bytea,
    PRIMARY KEY (check_id, number)
);

CREATE FUNCTION latest_pings(of_check bigint) RETURNS bytea LANGUAGE sql STABLE
RETURN coalesce((SELECT recent_pings FROM check_states WHERE check_id = of_check), '')
    || coalesce((SELECT pings FROM ping_pages WHERE check_id = of_check ORDER BY last_number DESC LIMIT 1), '');

-- A missed run that left the status as it was has a row here too.
CREATE TABLE flips (
    check_id    bigint NOT NULL,
    at_ms       bigint NOT NULL,
    id          bigint GENERATED ALWAYS AS IDENTITY,
    ping_count  bigint NOT NULL,
    expected_ms bigint,
    old_status  text   NOT NULL,
    new_status  text   NOT NULL,
    reason      text   NOT NULL,
    PRIMARY KEY (check_id, at_ms, id)
);

CREATE FUNCTION dependants_of(parent uuid) RETURNS text[] LANGUAGE sql STABLE
RETURN (
    WITH RECURSIVE below AS (
        SELECT uuid, name FROM checks WHERE parent_uuid = parent
        UNION SELECT c.uuid, c.name FROM below JOIN checks c ON c.parent_uuid = below.uuid)
    SELECT (SELECT count(*) FROM below)::text || ARRAY(SELECT name FROM below LIMIT 10));

-- One row per alert and channel, until it is delivered or given up. It copies what it needs of the check, so that it
-- outlives the check and the check's log. An alert about a disabled channel has check_id 0, and that channel's UUID and name.
CREATE TABLE outbox (
    channel_id  bigint      NOT NULL,
    check_id    bigint      NOT NULL,
    id          bigint      GENERATED ALWAYS AS IDENTITY,
    created_at  timestamptz NOT NULL DEFAULT now(),
    due_at      timestamptz NOT NULL DEFAULT now(),
    attempts    integer     NOT NULL DEFAULT 0,
    alert_id    uuid        NOT NULL DEFAULT gen_random_uuid(),
    alert       text        NOT NULL,
    check_uuid  uuid        NOT NULL,
    check_name  text        NOT NULL,
    check_slug  text        NOT NULL,
    check_tags  text        NOT NULL,
    check_rules jsonb       NOT NULL,
    output      bytea,
    -- For an alert that a schedule hint may explain, the check's latest_pings.
    pings       bytea,
    -- For a check that others depend on, their number and then some of their names.
    dependants  text[],
    PRIMARY KEY (channel_id, check_id, id)
) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);
-- The condition always holds. It keeps the planner, whose statistics mostly say "empty", from using this index for
-- lookups that belong on the primary key.
CREATE INDEX outbox_by_due ON outbox (channel_id, due_at, id) WHERE due_at < 'infinity';

CREATE TABLE channels (
    id            bigint      GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    uuid          uuid        NOT NULL UNIQUE,
    project_id    bigint      NOT NULL REFERENCES projects,
    kind          text        NOT NULL,
    name          text        NOT NULL,
    sealed_config bytea       NOT NULL,
    -- The events that it does not want, so that it gets those of later releases.
    muted_events  text[]      NOT NULL DEFAULT '{}',
    -- Why it is disabled, or NULL.
    disabled      text,
    created_at    timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX channels_by_project ON channels (project_id);

-- One notifier at a time delivers a channel's alerts.
CREATE TABLE channel_lanes (
    channel_id  bigint      PRIMARY KEY REFERENCES channels ON DELETE CASCADE,
    owner       uuid,
    lease_until timestamptz NOT NULL DEFAULT '-infinity',
    -- Nothing is sent before this time, for the rate's sake or after a failure.
    not_before  timestamptz NOT NULL DEFAULT now(),
    -- When all that was sent will have been paid off at the channel's rate.
    paid_until  timestamptz NOT NULL DEFAULT now(),
    -- Rounds in a row that failed.
    failures    integer     NOT NULL DEFAULT 0,
    -- The number of the last row in deliveries.
    logged      bigint      NOT NULL DEFAULT 0
) WITH (fillfactor = 30);

-- The latest attempts on each channel.
CREATE TABLE deliveries (
    channel_id  bigint      NOT NULL,
    number      bigint      NOT NULL,
    at          timestamptz NOT NULL DEFAULT now(),
    check_id    bigint      NOT NULL,
    alert_id    uuid        NOT NULL,
    attempt     integer     NOT NULL,
    duration_ms integer     NOT NULL,
    digest_size integer     NOT NULL,
    check_uuid  uuid,
    check_name  text        NOT NULL,
    event       text        NOT NULL,
    outcome     text        NOT NULL,
    error       text        NOT NULL,
    PRIMARY KEY (channel_id, number)
);
CREATE INDEX deliveries_by_check ON deliveries (check_id, at);

-- Outbox rows that were given up, kept so that they can be sent again.
CREATE TABLE given_up (LIKE outbox, PRIMARY KEY (channel_id, id));

CREATE TABLE check_channels (
    check_id   bigint NOT NULL REFERENCES checks ON DELETE CASCADE,
    channel_id bigint NOT NULL REFERENCES channels ON DELETE CASCADE,
    PRIMARY KEY (check_id, channel_id)
);
CREATE INDEX check_channels_by_channel ON check_channels (channel_id);

-- The change feed of ingest's directory. Triggers send it, so that no writer can forget to.

-- Ingest needs a check's rules only to match keywords in mail.
CREATE FUNCTION mail_rules(rules jsonb) RETURNS text LANGUAGE sql IMMUTABLE
RETURN CASE WHEN rules @> '{"filter_subject": true}' OR rules @> '{"filter_body": true}' THEN jsonb_strip_nulls(
    jsonb_build_object(
        'start_kw', rules -> 'start_kw', 'success_kw', rules -> 'success_kw', 'failure_kw', rules -> 'failure_kw',
        'filter_subject', rules -> 'filter_subject', 'filter_body', rules -> 'filter_body',
        'filter_default_fail', rules -> 'filter_default_fail'))::text END;

CREATE FUNCTION announce_check() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('pingwheel_directory', CASE TG_OP
        WHEN 'DELETE' THEN json_build_array('check_gone', OLD.uuid)
        ELSE json_build_array('check', NEW.uuid, NEW.project_id, NEW.slug, mail_rules(NEW.rules)) END::text);
    RETURN NULL;
END $$;

CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON checks FOR EACH ROW EXECUTE FUNCTION announce_check();

CREATE FUNCTION announce_project() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('pingwheel_directory',
        json_build_array('ping_key', coalesce(NEW.id, OLD.id), NEW.ping_key)::text);
    RETURN NULL;
END $$;

CREATE TRIGGER announce AFTER INSERT OR UPDATE OF ping_key OR DELETE ON projects
    FOR EACH ROW EXECUTE FUNCTION announce_project();
