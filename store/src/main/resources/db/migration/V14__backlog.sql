-- A backlog is judged by the rules and windows of its own time. Each edit therefore leaves what it replaced and what it
-- put there, until the shard's owner has come to it. For a window, check_uuid is the window's.
ALTER TABLE check_changes ADD old_value jsonb, ADD new_value jsonb;

CREATE INDEX check_changes_of_setup ON check_changes (check_id, id) WHERE old_value IS NOT NULL;

CREATE FUNCTION note_check_edit() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO check_changes (shard, check_id, check_uuid, kind, old_value, new_value)
    VALUES (NEW.shard, NEW.id, NEW.uuid, 'save',
            jsonb_build_object('project_id', OLD.project_id, 'tags', OLD.tags, 'rules', OLD.rules),
            jsonb_build_object('project_id', NEW.project_id, 'tags', NEW.tags, 'rules', NEW.rules));
    RETURN NULL;
END $$;

CREATE TRIGGER note_edit AFTER UPDATE ON checks FOR EACH ROW
WHEN ((OLD.project_id, OLD.tags, OLD.rules) IS DISTINCT FROM (NEW.project_id, NEW.tags, NEW.rules))
EXECUTE FUNCTION note_check_edit();

-- Any shard may hold a check that the window covers.
CREATE FUNCTION note_window_edit() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO check_changes (shard, check_id, check_uuid, kind, old_value, new_value)
    SELECT id, 0, coalesce(NEW.uuid, OLD.uuid), 'maintenance',
           CASE WHEN TG_OP <> 'INSERT' THEN to_jsonb(OLD) END, CASE WHEN TG_OP <> 'DELETE' THEN to_jsonb(NEW) END
    FROM shards;
    RETURN NULL;
END $$;

CREATE TRIGGER note_edit AFTER INSERT OR UPDATE OR DELETE ON maintenance_windows FOR EACH ROW
EXECUTE FUNCTION note_window_edit();

-- What the evaluator could not read or store, and went on without.
CREATE TABLE set_aside (
    id         bigint      GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    at         timestamptz NOT NULL DEFAULT now(),
    shard      integer     NOT NULL,
    entry_id   text        NOT NULL,
    -- NULL for an entry that could not be decoded.
    check_uuid uuid,
    what       text        NOT NULL,
    cause      text        NOT NULL,
    -- The ping or the damaged entry, in the format of a stream entry.
    value      bytea
);

INSERT INTO schema_compatibility VALUES (14, 2);
