-- One row for each check whose channels were told that it is down, until they are told of the end. The evaluator writes
-- it, so it has no foreign keys. The check's UUID and name are copied for the alert that follows its deletion.
CREATE TABLE open_incidents (
    check_id   bigint   PRIMARY KEY,
    check_uuid uuid     NOT NULL,
    check_name text     NOT NULL,
    -- The ids of the channels that were told. Some may have been deleted since.
    told       bigint[] NOT NULL
) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);

-- A check that is down, or was when it was snoozed, counts as told to its channels unless its alert is held.
INSERT INTO open_incidents
SELECT c.id, c.uuid, c.name, ARRAY(SELECT channel_id FROM check_channels WHERE check_id = c.id)
FROM check_states s JOIN checks c ON c.id = s.check_id
WHERE CASE s.status
    WHEN 'down' THEN s.extras::jsonb -> 'held' IS NULL
    WHEN 'paused' THEN s.extras::jsonb #> '{snooze,down_since_ms}' IS NOT NULL END;

-- A pause made a check forget its incident. If it has not succeeded since, the delivery log still shows who was told.
WITH forgotten AS (
    SELECT s.check_id, fall.at_ms, ARRAY(
        SELECT DISTINCT channel_id FROM deliveries d
        WHERE d.check_id = s.check_id AND d.event = 'check.down' AND d.at >= to_timestamp(fall.at_ms / 1000 - 1)) AS told
    FROM check_states s, LATERAL (
        SELECT at_ms FROM flips WHERE check_id = s.check_id AND new_status = 'down' ORDER BY at_ms DESC LIMIT 1) AS fall
    WHERE s.status IN ('paused', 'new') AND coalesce(s.last_success_ms, 0) < fall.at_ms
      AND NOT EXISTS (SELECT FROM open_incidents WHERE check_id = s.check_id)),
opened AS (
    INSERT INTO open_incidents
    SELECT c.id, c.uuid, c.name, told FROM forgotten JOIN checks c ON c.id = check_id WHERE told <> '{}' RETURNING check_id)
UPDATE check_states s
SET extras = (coalesce(s.extras, '{}')::jsonb || jsonb_build_object('incident_since_ms', forgotten.at_ms))::text
FROM forgotten JOIN opened USING (check_id) WHERE s.check_id = forgotten.check_id;

-- Release 1 can keep running during an upgrade, but it would misread a snooze and drop expect_first_ping in an edit.
INSERT INTO schema_compatibility VALUES (12, 2);
