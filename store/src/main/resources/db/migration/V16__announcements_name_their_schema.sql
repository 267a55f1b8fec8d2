-- A channel belongs to the whole database, which may hold another installation in another schema. Each announcement now
-- ends with its schema, so that a listener can leave out those of others. Release 1 ignores the added element.
CREATE OR REPLACE FUNCTION announce_check() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('pingwheel_directory', CASE TG_OP
        WHEN 'DELETE' THEN json_build_array('check_gone', OLD.uuid, TG_TABLE_SCHEMA)
        ELSE json_build_array('check', NEW.uuid, NEW.project_id, NEW.slug, mail_rules(NEW.rules), TG_TABLE_SCHEMA) END::text);
    RETURN NULL;
END $$;

CREATE OR REPLACE FUNCTION announce_project() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('pingwheel_directory',
        json_build_array('ping_key', coalesce(NEW.id, OLD.id), NEW.ping_key, TG_TABLE_SCHEMA)::text);
    RETURN NULL;
END $$;

INSERT INTO schema_compatibility VALUES (16, 1);
