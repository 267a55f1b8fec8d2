package io.pingwheel.store.postgres;

import io.pingwheel.store.url.ServerUrl;
import io.pingwheel.store.url.UrlParameters;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * A {@code postgres://} URL as libpq reads it, with the parameters that other clients and managed services add. All
 * connections that are made from one instance share its {@link PrimaryWatch}.
 */
public final class DatabaseUrl {
    static final String EXAMPLE = "postgres://user:password@host:5432/database";

    private static final Duration DEFAULT_CONNECT_TIME_MAX = Duration.ofSeconds(10);
    private static final List<String> SESSION_ATTRIBUTES =
            List.of("any", "read-write", "primary", "read-only", "standby", "prefer-standby");
    private static final List<String> JDBC_SERVER_TYPES = List.of(
            "any", "primary", "master", "preferPrimary", "secondary", "slave", "preferSecondary", "preferSlave");

    /** These tune another client's pool or sockets, or label a provider's URL. */
    private static final String[] WITHOUT_EFFECT = {
        "client_encoding",
        "connection_limit",
        "fallback_application_name",
        "keepalives",
        "keepalives_count",
        "keepalives_idle",
        "keepalives_interval",
        "load_balance_hosts",
        "loadBalanceHosts",
        "pgbouncer",
        "pool_timeout",
        "prepareThreshold",
        "socket_timeout",
        "socketTimeout",
        "sslcompression",
        "sslsni",
        "statement_cache_size",
        "supa",
        "tcp_user_timeout",
        "tcpKeepAlive",
        "uselibpqcompat"
    };

    private final Login login;
    private final Optional<ServerSearch.Wanted> askedFor;
    private final List<String> warnings;
    private final PrimaryWatch watch;

    private DatabaseUrl(
            Login login, ServerSearch.Wanted wanted, Optional<ServerSearch.Wanted> askedFor, List<String> warnings) {
        this.login = login;
        this.askedFor = askedFor;
        this.warnings = warnings;
        watch = new PrimaryWatch(login.inOneSchema(), wanted);
    }

    /** Throws {@link IllegalArgumentException}, with a message that holds no secret, for a bad URL. It reads the URL's files. */
    public static DatabaseUrl parse(String text) {
        ServerUrl.Parts url =
                ServerUrl.split(text.strip().replaceFirst("^jdbc:", ""), Set.of("postgres", "postgresql"), EXAMPLE);
        UrlParameters parameters = new UrlParameters(url.parameters());
        List<DatabaseHost> hosts = DatabaseHost.parseAll(url.servers(), parameters);
        String user = parameters.takeFilled("user").orElse(url.user());
        if (user.isEmpty() && hosts.stream().allMatch(DatabaseHost::isSocket)) {
            user = System.getProperty("user.name");
        }
        String database = parameters.takeFilled("dbname").orElse(url.path());
        if (user.isEmpty() || database.isEmpty()) {
            throw new IllegalArgumentException("it needs a user and a database, as in " + EXAMPLE);
        }
        Login login = new Login(
                hosts,
                user,
                parameters.take("password").orElse(url.password()),
                database,
                connectTimeMax(parameters),
                TlsOptions.parse(parameters),
                SessionOptions.parse(parameters));
        Optional<ServerSearch.Wanted> askedFor = askedFor(parameters);
        parameters.takeAll(WITHOUT_EFFECT);
        return new DatabaseUrl(
                login, ServerSearch.Wanted.PRIMARY, askedFor, parameters.refuseTlsOrWarn(TlsOptions.ADVICE));
    }

    /** A line for each parameter that is unknown. Each follows the name of the setting, and holds no value. */
    public List<String> warnings() {
        return warnings;
    }

    /** Whether this process has met a pooler that loses {@code LISTEN}. It asks no server, and any thread may call it. */
    public boolean losesNotifications() {
        return watch.sessionsAreShared();
    }

    /** Whether the URL asks for a standby, which only {@link #connectToSource} honours. */
    public boolean asksForStandby() {
        return askedFor.filter(wanted -> !wanted.prefersWritable()).isPresent();
    }

    /** The same database for work that may only read. It takes a read-only server when it finds no primary. */
    public DatabaseUrl orStandby() {
        return new DatabaseUrl(login, ServerSearch.Wanted.PRIMARY_FIRST, askedFor, warnings);
    }

    /** Connects to another program's database, on the kind of server and with the search path that the URL gives. It blocks. */
    public Connection connectToSource() throws SQLException {
        return new ServerSearch(login, askedFor.orElse(ServerSearch.Wanted.ANY), login.hosts(), passedOver -> {})
                .run()
                .connection();
    }

    /** Each host with the database's name, without any secret. */
    public List<String> addresses() {
        return login.hosts().stream().map(host -> host + "/" + login.database()).toList();
    }

    /** Where the database is, without any secret. */
    @Override
    public String toString() {
        return login.hosts().stream().map(DatabaseHost::toString).collect(Collectors.joining(",")) + "/"
                + login.database();
    }

    /** It blocks. */
    Connection connect() throws SQLException {
        return watch.search().connection();
    }

    /** For Flyway, which takes nothing less. */
    DataSource dataSource() {
        return new PGSimpleDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                return connect();
            }
        };
    }

    Optional<String> schema() {
        return login.session().schema();
    }

    PrimaryWatch watch() {
        return watch;
    }

    /** In libpq zero means no limit. Here nothing waits for ever, so it means the default. */
    private static Duration connectTimeMax(UrlParameters parameters) {
        String seconds = parameters
                .takeFilled("connect_timeout", "connectTimeout", "loginTimeout")
                .orElse("0");
        if (!seconds.matches("-?\\d{1,6}")) {
            throw new IllegalArgumentException("its connect_timeout must be a whole number of seconds");
        }
        return Long.parseLong(seconds) > 0 ? Duration.ofSeconds(Long.parseLong(seconds)) : DEFAULT_CONNECT_TIME_MAX;
    }

    private static Optional<ServerSearch.Wanted> askedFor(UrlParameters parameters) {
        Optional<String> jdbcType = parameters.takeOneOf(JDBC_SERVER_TYPES, "targetServerType");
        return parameters
                .takeOneOf(SESSION_ATTRIBUTES, "target_session_attrs")
                .or(() -> jdbcType)
                .map(kind -> switch (kind) {
                    case "read-write", "primary", "master" -> ServerSearch.Wanted.PRIMARY;
                    case "preferPrimary" -> ServerSearch.Wanted.PRIMARY_FIRST;
                    case "read-only", "standby", "secondary", "slave" -> ServerSearch.Wanted.STANDBY;
                    case "prefer-standby", "preferSecondary", "preferSlave" -> ServerSearch.Wanted.STANDBY_FIRST;
                    default -> ServerSearch.Wanted.ANY;
                });
    }
}
