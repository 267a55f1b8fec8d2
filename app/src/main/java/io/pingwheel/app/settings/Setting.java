package io.pingwheel.app.settings;

import io.pingwheel.app.process.StartException;
import java.util.Locale;

/** Every setting. Each is a flag and a {@code PINGWHEEL_} variable, and a secret one can also be read from a file. */
public enum Setting {
    DATA_DIR("./data", "Folder for the embedded databases and the generated secret."),
    HOST("127.0.0.1", "Address to listen on."),
    HTTP_PORT("8000", "Port for pings, the API and the health routes."),
    SMTP_PORT("2525", "Port for email pings."),
    SITE_ROOT("", "URL at which users reach the server. By default http://localhost:<port>."),
    PING_EMAIL_DOMAIN("localhost", "Domain of the checks' mail addresses."),
    TLS_CERT("", "PEM file with a certificate chain. Switches on HTTPS and STARTTLS."),
    TLS_KEY("", "PEM file with the certificate's private key."),
    TRUSTED_PROXIES(
            "127.0.0.0/8,10.0.0.0/8,172.16.0.0/12,192.168.0.0/16,::1,fc00::/7",
            "Address ranges whose forwarding headers count, or none."),
    ROLES("ingest,evaluator,notifier,web", "What this process does."),
    DATABASE_URL(Secrecy.SECRET, "PostgreSQL, as postgres://user:password@host/database. By default embedded."),
    REDIS_URL(
            Secrecy.SECRET,
            "Redis, as redis://:password@host, redis+sentinel:// or redis+cluster://. By default embedded."),
    REDIS_REPLICAS("0", "How many Redis replicas must have a ping before it is acknowledged."),
    SECRET_KEY(Secrecy.SECRET, "Encrypts channels' secrets. Generated when PostgreSQL is embedded."),
    BOOTSTRAP_API_KEY(Secrecy.SECRET, "The first project's read-write API key. Used at the first start only."),
    BOOTSTRAP_READ_KEY(Secrecy.SECRET, "The first project's read-only API key. Used at the first start only."),
    BOOTSTRAP_PING_KEY(Secrecy.SECRET, "The first project's ping key. Used at the first start only."),
    ALLOW_PRIVATE_TARGETS("false", "true, or address ranges: lets channels reach private addresses."),
    OUTBOUND_PROXY(Secrecy.SECRET, "HTTP proxy for channels, as http://user:password@host:port."),
    MAIL_URL(Secrecy.SECRET, "SMTP relay for mail, as smtp://user:password@host:587 or smtps://."),
    MAIL_FROM("", "Sender of that mail, as Pingwheel <alerts@example.org>."),
    REGISTRATION("closed", "closed or open: whether anyone may create an account."),
    REGISTRATION_CHECKS_MAX("100", "Most checks in a new project from open registration, or 0 for no limit."),
    REGISTRATION_MONITORS_MAX("10", "Most monitors in such a project, or 0 for no limit."),
    REGISTRATION_STORED_MB("100", "Most megabytes of pings' bodies that such a project stores, or 0 for no limit."),
    OIDC_ISSUER("", "URL of an OpenID Connect provider. Switches on single sign-on."),
    OIDC_CLIENT_ID("", "Pingwheel's client id at that provider."),
    OIDC_CLIENT_SECRET(Secrecy.SECRET, "That client's secret."),
    METRICS_KEY(Secrecy.SECRET, "If set, /metrics needs it."),
    WATCHDOG_URL(Secrecy.SECRET, "URL of an outside monitor, pinged only while the whole pipeline moves."),
    WATCHDOG_INTERVAL("30", "Seconds between pings to that URL."),
    SELF_CHECK_URL("", "Pingwheel's own public address. While it does not answer, alerts for missed pings are held."),
    OPERATOR_KEY(Secrecy.SECRET, "If set, the API lets its holder create and delete projects."),
    BADGE_LABEL("Pingwheel", "Label of the badge for a whole project."),
    BACKLOG_MB("1024", "Most memory that unapplied pings may take in Redis. Past it, pings get 503."),
    PING_RATE_LIMIT("0", "Most pings a minute for one check, or 0 for no limit. Past it, pings get 429."),
    STARTUP_WAIT("0", "Seconds to wait at the start for a database that has never been reached."),
    SHARDS("16", "Number of shards, from 1 to 1024. Used at the first start only."),
    LOG_LEVEL("info", "debug, info, warn or error.");

    private final String fallback;
    private final Secrecy secrecy;
    private final String description;

    private enum Secrecy {
        PLAIN,
        SECRET
    }

    Setting(String fallback, String description) {
        this.fallback = fallback;
        this.description = description;
        secrecy = Secrecy.PLAIN;
    }

    Setting(Secrecy secrecy, String description) {
        this.secrecy = secrecy;
        this.description = description;
        fallback = "";
    }

    public String variable() {
        return "PINGWHEEL_" + name();
    }

    public String flag() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The default, or empty if there is none or it depends on other settings. */
    public String fallback() {
        return fallback;
    }

    public boolean isSecret() {
        return secrecy == Secrecy.SECRET;
    }

    public String description() {
        return description;
    }

    /** An error that names this setting. */
    public StartException problem(String cause) {
        return new StartException(variable() + " (" + flag() + "): " + cause);
    }
}
