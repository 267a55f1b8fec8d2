package io.pingwheel.store.health;

import java.util.Locale;

/** Each thing that keeps pings from being judged or alerts from being delivered. Causes come before their effects. */
public enum Stoppage {
    POSTGRES_AWAY(
            "PostgreSQL does not answer, so no check is judged and no alert is sent.",
            "Check that it runs and can be reached."),
    POSTGRES_READ_ONLY(
            "PostgreSQL is read-only, so no check is judged and no alert is sent.",
            "Make PINGWHEEL_DATABASE_URL lead to the primary."),
    REDIS_AWAY(
            "Redis does not answer, so pings are refused and no check is judged.",
            "Check that it runs and can be reached."),
    SELF_CHECK_FAILING(
            "The self-check cannot reach Pingwheel's public address, so alerts for missed pings are held.",
            "Check the load balancer, the DNS record, the certificate and PINGWHEEL_SELF_CHECK_URL."),
    NO_EVALUATOR(
            "Shards have no evaluator, so their checks are not judged.",
            "If Pingwheel is stopped or no process has the evaluator role, start one; otherwise see the evaluators' logs."),
    SHARD_STUCK(
            "An evaluator is stuck or far behind, so checks are judged late.",
            "See the evaluators' logs, or add evaluators."),
    BACKLOG_FULL(
            "The backlog is full, so pings are refused.",
            "See that evaluators and PostgreSQL keep up, or raise PINGWHEEL_BACKLOG_MB."),
    NO_INGEST(
            "No sign of life comes from ingest, so missed pings are not noticed.",
            "Start a process with the ingest role, or see its log for why it cannot write to Redis."),
    NO_NOTIFIER("No notifier runs, so no alert is sent.", "Start a process with the notifier role."),
    NOTIFIER_STUCK(
            "A notifier cannot read alerts or record their delivery, so they are late or repeated.",
            "See the notifiers' logs."),
    ALERTS_UNCLAIMED("Alerts are overdue, and no notifier claims them.", "See the notifiers' logs, or add notifiers."),
    LISTEN_LOST(
            "A connection pooler loses PostgreSQL's LISTEN, so alerts are late and changes to checks can be missed.",
            "Connect to PostgreSQL directly, or put the pooler in session mode, and restart Pingwheel."),

    /** The pipeline has gone on without the entries that were set aside, so this is shown but stops nothing. */
    SET_ASIDE(
            "Within the last day, pings or changes could not be applied and were set aside.",
            "See the evaluators' logs and the table set_aside.");

    private final String summary;
    private final String remedy;

    Stoppage(String summary, String remedy) {
        this.summary = summary;
        this.remedy = remedy;
    }

    /** Its name in the metric and in storage. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** One sentence that any user may read. */
    public String summary() {
        return summary;
    }

    /** One sentence for an operator. */
    public String remedy() {
        return remedy;
    }

    public boolean isOngoing() {
        return this != SET_ASIDE;
    }

    public boolean isOfPostgres() {
        return this == POSTGRES_AWAY || this == POSTGRES_READ_ONLY;
    }
}
