-- PostgreSQL inlines a function only if it claims no more than its body does, and jsonb_build_object is STABLE.
-- Calling it for each row was most of the time that the directory took to load.
ALTER FUNCTION mail_rules STABLE;
