-- Rows move from outbox to given_up whole, so both get the same columns in the same order.
ALTER TABLE outbox
    -- What alert_description makes of the check's description.
    ADD check_description text    NOT NULL DEFAULT '',
    -- When its first attempt failed. It is given up a day later.
    ADD first_attempt_at  timestamptz,
    -- Whether the provider refused the message itself at the last attempt.
    ADD rejected          boolean NOT NULL DEFAULT false,
    -- Empty, or the one recipient of a mail channel who lacks this alert. Rows with the same check_id go in order, so
    -- all of a recipient's rows have one negative number there, and their checks' ids in copied_check_id.
    ADD recipient         text    NOT NULL DEFAULT '',
    ADD copied_check_id   bigint;
ALTER TABLE given_up
    ADD check_description text    NOT NULL DEFAULT '',
    ADD first_attempt_at  timestamptz,
    ADD rejected          boolean NOT NULL DEFAULT false,
    ADD recipient         text    NOT NULL DEFAULT '',
    ADD copied_check_id   bigint;

-- First attempts go before retries, however many of those are due.
CREATE INDEX outbox_untried ON outbox (channel_id, due_at, id) WHERE attempts = 0;

-- As much of a description as an alert keeps. A long one is cut, and its links follow, since one may be the runbook.
CREATE FUNCTION alert_description(description text) RETURNS text LANGUAGE plpgsql IMMUTABLE AS $$
BEGIN
    IF length(description) <= 1000 THEN
        RETURN description;
    END IF;
    RETURN left(description, 1000) || E'…\n' || coalesce((
        SELECT left(string_agg(concat(link[1], ' ', link[2]), ' ' ORDER BY concat(link[1], link[2]) !~* 'runbook', place), 1000)
        FROM regexp_matches(left(description, 100000), '(?:(runbook)\W{0,8})?(https?://\S+)', 'gi')
            WITH ORDINALITY AS links (link, place)) || '…', '');
END $$;

-- A check has at most one reminder waiting on a channel, and none once it has recovered.
CREATE INDEX outbox_reminders ON outbox (channel_id, check_uuid, recipient) WHERE alert LIKE '%"cause":{"is":"reminder"%';

-- It skips rows that a notifier has locked, so that a commit of the evaluator never waits for one.
CREATE FUNCTION merge_reminders() RETURNS trigger LANGUAGE plpgsql
SET plan_cache_mode = force_generic_plan SET enable_seqscan = off AS $$
DECLARE
    waiting tid;
BEGIN
    SELECT ctid INTO waiting FROM outbox
    WHERE channel_id = NEW.channel_id AND check_uuid = NEW.check_uuid AND recipient = NEW.recipient
      AND alert LIKE '%"cause":{"is":"reminder"%'
    ORDER BY channel_id, check_uuid, recipient LIMIT 1 FOR UPDATE SKIP LOCKED;
    IF NOT FOUND THEN
        RETURN NEW;
    END IF;
    IF NEW.alert LIKE '{"event":"check.up"%' THEN
        DELETE FROM outbox WHERE ctid = waiting;
        -- Whatever was parked behind the reminder must not wait for it any longer.
        UPDATE outbox SET due_at = now() WHERE ctid = (
            SELECT ctid FROM (
                SELECT ctid, attempts FROM outbox WHERE channel_id = NEW.channel_id AND check_id = NEW.check_id
                ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED) AS head
            WHERE attempts = 0);
        RETURN NEW;
    END IF;
    UPDATE outbox
    SET alert = NEW.alert, check_name = NEW.check_name, check_slug = NEW.check_slug, check_tags = NEW.check_tags,
        check_description = NEW.check_description, check_rules = NEW.check_rules, output = NEW.output,
        pings = NEW.pings, dependants = NEW.dependants
    WHERE ctid = waiting;
    RETURN NULL;
END $$;

-- An alert that is sent again keeps its created_at, and is too old to replace anything.
CREATE TRIGGER merge_reminders BEFORE INSERT ON outbox FOR EACH ROW
    WHEN (NEW.created_at = now()
          AND (NEW.alert LIKE '{"event":"check.up"%' OR NEW.alert LIKE '%"cause":{"is":"reminder"%'))
    EXECUTE FUNCTION merge_reminders();

ALTER TABLE channel_lanes
    -- No alert that has failed before is tried again until this time.
    ADD retries_not_before timestamptz NOT NULL DEFAULT '-infinity',
    -- Counts edits and successful tests. The lane's holder drops its back-off when this changes.
    ADD wakes              bigint      NOT NULL DEFAULT 0,
    -- The first failure since the last success, or NULL.
    ADD failing_since      timestamptz,
    ADD failing_reason     text        NOT NULL DEFAULT '',
    -- Whether the project has been told of this spell of failures.
    ADD failing_told       boolean     NOT NULL DEFAULT false;
CREATE INDEX channel_lanes_failing ON channel_lanes (failing_since) WHERE failing_since IS NOT NULL AND NOT failing_told;

-- Release 1 let a provider ask for a wait of a day.
UPDATE channel_lanes SET not_before = now() + interval '1 hour' WHERE not_before > now() + interval '1 hour';

-- A channel that wants no news of disabled channels wants none of failing ones.
UPDATE channels SET muted_events = muted_events || 'channel.failing'::text WHERE 'channel.disabled' = ANY (muted_events);

-- Mail to a project's owners about a channel that is failing or disabled, until the relay has taken it.
CREATE TABLE owner_mails (
    channel_id bigint      NOT NULL REFERENCES channels ON DELETE CASCADE,
    user_id    bigint      NOT NULL REFERENCES users ON DELETE CASCADE,
    event      text        NOT NULL,
    id         uuid        NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    alert      text        NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now(),
    due_at     timestamptz NOT NULL DEFAULT now(),
    attempts   integer     NOT NULL DEFAULT 0,
    PRIMARY KEY (channel_id, user_id, event)
);
CREATE INDEX owner_mails_by_due ON owner_mails (due_at);
CREATE INDEX owner_mails_by_user ON owner_mails (user_id);

INSERT INTO schema_compatibility VALUES (11, 1);
