CREATE TABLE status_pages (
    id            bigint  GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    uuid          uuid    NOT NULL UNIQUE,
    project_id    bigint  NOT NULL REFERENCES projects ON DELETE CASCADE,
    slug          text    COLLATE "C" NOT NULL UNIQUE,
    title         text    NOT NULL,
    description   text    NOT NULL,
    zone          text    NOT NULL,
    logo          bytea,
    -- Feed readers know an incident by its number, so none is used twice.
    last_incident integer NOT NULL DEFAULT 0,
    created_ms    bigint  NOT NULL
);
CREATE INDEX status_pages_by_project ON status_pages (project_id);

CREATE TABLE status_page_checks (
    page_id     bigint  NOT NULL REFERENCES status_pages ON DELETE CASCADE,
    check_id    bigint  NOT NULL REFERENCES checks ON DELETE CASCADE,
    place       integer NOT NULL,
    public_name text    NOT NULL,
    PRIMARY KEY (page_id, check_id)
);
CREATE INDEX status_page_checks_by_check ON status_page_checks (check_id);

CREATE TABLE incidents (
    page_id     bigint  NOT NULL REFERENCES status_pages ON DELETE CASCADE,
    number      integer NOT NULL,
    title       text    NOT NULL,
    impact      text    NOT NULL,
    -- Oldest first, each as [stage, message, time in ms].
    updates     jsonb   NOT NULL,
    -- The time of the last update, if that resolved the incident.
    resolved_ms bigint,
    PRIMARY KEY (page_id, number)
);
