package io.pingwheel.store.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.store.url.UrlParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a URL asks of each session. The search path is kept apart from the other options and set by a statement, since
 * PgBouncer refuses a connection that asks for it at the start.
 *
 * @param searchPath exact names of schemas; empty if the server's default applies
 * @param startupOptions libpq's {@code options} without the search path; empty if there are none
 */
record SessionOptions(String applicationName, List<String> searchPath, String startupOptions) {
    private static final int NAME_BYTES_MAX = 63;
    private static final String OWN_USER = "$user";
    private static final Pattern SEARCH_PATH_OPTION =
            Pattern.compile("(?i)(?:^|\\s)(?:-c\\s*|--)search[_-]path=((?:\\\\.|\\S)*)");
    private static final Pattern SCHEMA = Pattern.compile("\"((?:[^\"]|\"\")+)\"|[^,\\s]+");

    static SessionOptions parse(UrlParameters parameters) {
        // Clients that encode a space as a plus sign write "-c+name=value".
        String options = parameters.take("options").orElse("").replaceAll("(^|[\\s+])-c\\+", " -c ");
        Matcher option = SEARCH_PATH_OPTION.matcher(options);
        List<List<String>> paths = new ArrayList<>();
        parameters.takeFilled("schema").ifPresent(schema -> paths.add(List.of(schema)));
        parameters.takeAll("currentSchema", "search_path").forEach(path -> paths.add(schemas(path)));
        while (option.find()) {
            paths.add(schemas(option.group(1).replaceAll("\\\\(.)", "$1")));
        }
        paths.removeIf(List::isEmpty);
        if (paths.stream().map(path -> path.get(0)).distinct().count() > 1) {
            throw new IllegalArgumentException("its parameters name different schemas; keep one of them");
        }
        if (paths.stream().flatMap(List::stream).anyMatch(name -> name.getBytes(UTF_8).length > NAME_BYTES_MAX)) {
            throw new IllegalArgumentException("the name of its schema can have at most " + NAME_BYTES_MAX + " bytes");
        }
        return new SessionOptions(
                parameters.takeFilled("application_name", "ApplicationName").orElse("pingwheel"),
                paths.isEmpty() ? List.of() : paths.get(0),
                option.replaceAll("").strip());
    }

    /** The schema for Pingwheel's tables. A path that starts as PostgreSQL's default does names none. */
    Optional<String> schema() {
        return searchPath.stream().findFirst().filter(name -> !name.equals(OWN_USER));
    }

    /** Without the later schemas of the path, in which another installation's tables could be taken for ours. */
    SessionOptions inOneSchema() {
        return new SessionOptions(applicationName, schema().map(List::of).orElse(searchPath), startupOptions);
    }

    /** A statement with its semicolon, or nothing. */
    String setSearchPath() {
        return searchPath.isEmpty()
                ? ""
                : "SET search_path = "
                        + String.join(
                                ", ", searchPath.stream().map(Sql::identifier).toList()) + ";";
    }

    /** As in SQL, a name is in lower case unless it is quoted. */
    private static List<String> schemas(String path) {
        return SCHEMA.matcher(path)
                .results()
                .map(name -> name.group(1) == null
                        ? name.group().toLowerCase(Locale.ROOT)
                        : name.group(1).replace("\"\"", "\""))
                .toList();
    }
}
