-- What the dashboard's list needs to find a page among a million checks.

ALTER TABLE check_states ADD COLUMN project_id bigint;
UPDATE check_states s SET project_id = c.project_id FROM checks c WHERE c.id = s.check_id;

-- A ping that leaves the status as it is touches no index.
CREATE INDEX check_states_not_up ON check_states (project_id, status) WHERE status <> 'up';
CREATE INDEX checks_by_folded_name ON checks (project_id, (lower(name) COLLATE "C"));
CREATE INDEX checks_by_tag ON checks USING gin (string_to_array(tags, ' ')) WHERE tags <> '';
