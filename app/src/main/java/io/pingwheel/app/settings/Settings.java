package io.pingwheel.app.settings;

import io.pingwheel.app.process.StartException;
import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.outbound.HttpUrl;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.outbound.mail.Relay;
import io.pingwheel.store.Installation;
import io.pingwheel.store.channel.SecretBox;
import io.pingwheel.store.postgres.DatabaseUrl;
import io.pingwheel.store.redis.RedisUrl;
import io.pingwheel.web.WebRole;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** All settings, checked. A bad one throws a {@link StartException} that names it. */
public record Settings(
        Storage storage,
        Network network,
        Bootstrap bootstrap,
        Limits limits,
        Watchdog watchdog,
        Optional<HttpUrl> selfCheckUrl,
        Set<Role> roles,
        AddressGuard guard,
        Optional<HttpUrl> proxy,
        Optional<Relay> mail,
        AccountOptions accounts,
        Optional<String> metricsKey,
        Optional<String> operatorKey,
        String badgeLabel,
        String logLevel) {
    /** Where data lives. An absent URL stands for the embedded server. */
    public record Storage(
            Path dataDir,
            Optional<DatabaseUrl> databaseUrl,
            Optional<RedisUrl> redisUrl,
            Optional<String> secretKey,
            int shardCount) {
        static Storage read(SettingValues values) {
            return new Storage(
                    values.get(Setting.DATA_DIR, Path::of),
                    values.find(Setting.DATABASE_URL, DatabaseUrl::parse),
                    readRedisUrl(values),
                    values.find(Setting.SECRET_KEY, Parsers.matching("(?s).{16,}", "16 characters or more")),
                    values.get(Setting.SHARDS, Parsers.number(1, Installation.SHARD_COUNT_MAX)));
        }

        private static Optional<RedisUrl> readRedisUrl(SettingValues values) {
            Optional<RedisUrl> url = values.find(Setting.REDIS_URL, RedisUrl::parse);
            int replicas = values.get(Setting.REDIS_REPLICAS, Parsers.number(0, 16));
            if (url.isEmpty() && replicas > 0) {
                throw Setting.REDIS_REPLICAS.problem(
                        "the embedded Redis has no replicas; set " + Setting.REDIS_URL.variable());
            }
            return url.map(each -> each.withReplicas(replicas));
        }

        public boolean embedsAny() {
            return databaseUrl.isEmpty() || redisUrl.isEmpty();
        }

        @Override
        public String toString() {
            return "Storage[hidden]";
        }
    }

    /** Where the server listens, and how it is reached. */
    public record Network(
            String host,
            int httpPort,
            int smtpPort,
            SiteRoot site,
            String emailDomain,
            Optional<PemKeyCertOptions> tls,
            List<AddressRange> trustedProxies) {
        static Network read(SettingValues values) {
            int httpPort = values.get(Setting.HTTP_PORT, Parsers::port);
            Optional<PemKeyCertOptions> tls = readTls(values);
            return new Network(
                    values.get(Setting.HOST, host -> host.replaceAll("[\\[\\]]", "")),
                    httpPort,
                    values.get(Setting.SMTP_PORT, Parsers::port),
                    values.find(Setting.SITE_ROOT, SiteRoot::parse)
                            .orElse(new SiteRoot((tls.isPresent() ? "https" : "http") + "://localhost:" + httpPort)),
                    values.get(
                            Setting.PING_EMAIL_DOMAIN,
                            Parsers.matching("[\\w.-]+", "a domain such as ping.example.org")),
                    tls,
                    readTrustedProxies(values));
        }

        /** The certificate that the server shows. With it, HTTP becomes HTTPS and SMTP offers STARTTLS. */
        private static Optional<PemKeyCertOptions> readTls(SettingValues values) {
            Optional<Buffer> certificate = values.find(Setting.TLS_CERT, Parsers.pemFile("CERTIFICATE"));
            Optional<Buffer> key = values.find(Setting.TLS_KEY, Parsers.pemFile("PRIVATE KEY"));
            if (certificate.isPresent() != key.isPresent()) {
                throw (key.isEmpty() ? Setting.TLS_KEY : Setting.TLS_CERT)
                        .problem("TLS needs both a certificate and its key");
            }
            return certificate.map(
                    chain -> new PemKeyCertOptions().setCertValue(chain).setKeyValue(key.orElseThrow()));
        }

        static List<AddressRange> readTrustedProxies(SettingValues values) {
            return values.get(
                    Setting.TRUSTED_PROXIES,
                    text -> text.equalsIgnoreCase("none") ? List.of() : AddressRange.parseAll(text));
        }
    }

    /** How much the server puts up with. A rate of 0 is no limit. */
    public record Limits(long backlogBytes, int pingsPerMinute, Duration startupWait) {
        static Limits read(SettingValues values) {
            return new Limits(
                    values.get(Setting.BACKLOG_MB, Parsers.number(1, 10_000_000)) * 1024L * 1024,
                    values.get(Setting.PING_RATE_LIMIT, Parsers.number(0, 60_000)),
                    Duration.ofSeconds(values.get(Setting.STARTUP_WAIT, Parsers.number(0, Integer.MAX_VALUE))));
        }
    }

    /** The outside monitor that watches this installation, if there is one. */
    public record Watchdog(Optional<HttpUrl> url, Duration interval) {
        static Watchdog read(SettingValues values) {
            return new Watchdog(
                    values.find(Setting.WATCHDOG_URL, HttpUrl::parse),
                    Duration.ofSeconds(values.get(Setting.WATCHDOG_INTERVAL, Parsers.number(1, 86_400))));
        }
    }

    /** The keys of the first project. An absent one is generated. */
    public record Bootstrap(Optional<String> apiKey, Optional<String> readKey, Optional<String> pingKey) {
        static Bootstrap read(SettingValues values) {
            Function<String, String> apiKeyShape =
                    Parsers.matching("[!-~]{32}", "exactly 32 characters, without spaces");
            Optional<String> apiKey = values.find(Setting.BOOTSTRAP_API_KEY, apiKeyShape);
            Optional<String> readKey = values.find(Setting.BOOTSTRAP_READ_KEY, apiKeyShape);
            if (apiKey.isPresent() && apiKey.equals(readKey)) {
                throw Setting.BOOTSTRAP_READ_KEY.problem("it must differ from the read-write key");
            }
            return new Bootstrap(
                    apiKey,
                    readKey,
                    values.find(
                            Setting.BOOTSTRAP_PING_KEY,
                            Parsers.matching("[\\w-]{16,32}", "16 to 32 letters, digits, - or _")));
        }

        @Override
        public String toString() {
            return "Bootstrap[hidden]";
        }
    }

    public static Settings read(SettingValues values) {
        return new Settings(
                Storage.read(values),
                Network.read(values),
                Bootstrap.read(values),
                Limits.read(values),
                Watchdog.read(values),
                values.find(Setting.SELF_CHECK_URL, HttpUrl::parse),
                values.get(Setting.ROLES, Parsers::roles),
                values.get(Setting.ALLOW_PRIVATE_TARGETS, Parsers::guard),
                values.find(Setting.OUTBOUND_PROXY, Parsers::proxy),
                readMail(values),
                AccountSettings.read(values),
                values.find(Setting.METRICS_KEY, key -> key),
                values.find(
                        Setting.OPERATOR_KEY,
                        Parsers.matching("[!-~]{16,}", "16 or more ASCII characters, without spaces")),
                values.get(Setting.BADGE_LABEL, label -> label),
                values.get(
                        Setting.LOG_LEVEL,
                        Parsers.matching("(?i)debug|info|warn|error", "debug, info, warn or error")));
    }

    private static Optional<Relay> readMail(SettingValues values) {
        Optional<Mailbox> from = values.find(Setting.MAIL_FROM, Mailbox::parse);
        return values.find(
                Setting.MAIL_URL,
                url -> Relay.parse(
                        url,
                        from.orElseThrow(() ->
                                Setting.MAIL_FROM.problem("it is required with " + Setting.MAIL_URL.variable()))));
    }

    public NotifierOptions notifierOptions(SecretBox secrets) {
        SiteRoot site = network.site();
        return new NotifierOptions(
                site, secrets, guard, proxy, mail, check -> WebRole.checkJson(site, check, System.currentTimeMillis()));
    }

    public boolean has(Role role) {
        return roles.contains(role);
    }

    @Override
    public String toString() {
        return "Settings[hidden]";
    }
}
