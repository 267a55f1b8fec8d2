package io.pingwheel.web.api;

import io.pingwheel.core.Words;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.account.AuditLog;
import io.pingwheel.store.postgres.Sql;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts every change that an endpoint makes in the project's audit log. The wording follows from the endpoint's path and
 * the name in its reply, so a new endpoint is logged without knowing of it. No other value is ever logged.
 */
final class ApiAudit {
    private static final Logger LOG = LoggerFactory.getLogger(ApiAudit.class);
    static final String ACTOR = "Read-write key";
    private static final String NAME = "audit.name";
    private static final int FIELDS_MAX = 40;

    /** A member's name is the client's text too, so only what looks like the name of a field is kept. */
    private static final Pattern FIELD = Pattern.compile("(?!api_key$)[a-z_]{1,21}");

    private static final Map<String, String> VERBS = Map.of(
            "pause", "Paused the",
            "resume", "Resumed the",
            "test", "Tested the",
            "link", "Linked the",
            "resend", "Sent alerts again through the");

    private final Sql sql;
    private final FailureLog trouble = new FailureLog(LOG, "write to the audit log");

    ApiAudit(Sql sql) {
        this.sql = sql;
    }

    static void noteReply(RoutingContext http, JsonObject reply) {
        if (reply.getValue("name", reply.getValue("title")) instanceof String name) {
            http.put(NAME, name);
        }
    }

    /** What counts is that a success was sent, not that it arrived: a client cannot keep out of the log by hanging up. */
    Future<Void> run(Endpoint endpoint, ApiCall call) {
        Future<Void> handled = endpoint.handler().apply(call);
        // Only a file's own endpoint knows whether applying it changed anything.
        return endpoint.method().equals(HttpMethod.GET) || endpoint.path().equals(ProjectFileEndpoints.APPLY)
                ? handled
                : handled.andThen(result -> {
                    HttpServerResponse response = call.http().response();
                    if (response.ended()
                            && response.getStatusCode() < 300
                            && call.http().get("audited") == null) {
                        log(endpoint, call).onComplete(trouble::note);
                    }
                });
    }

    private Future<Void> log(Endpoint endpoint, ApiCall call) {
        if (endpoint.path().equals("checks/bulk")) {
            JsonArray checks = call.body().getJsonArray("checks");
            Stream<String> names = checks.stream().flatMap(check -> ((JsonObject) check).fieldNames().stream());
            return AuditLog.add(
                    sql, call.projectId(), ACTOR, "Saved " + Words.count(checks.size(), "check"), "", fields(names));
        }
        return AuditLog.add(
                sql,
                call.projectId(),
                ACTOR,
                action(endpoint, call.http().response().getStatusCode()),
                call.http().get(NAME, ""),
                fields(call.body().fieldNames().stream()));
    }

    private static List<String> fields(Stream<String> names) {
        return names.distinct()
                .filter(FIELD.asMatchPredicate())
                .limit(FIELDS_MAX)
                .toList();
    }

    /** The last word of a path is a kind of thing, in the plural, or else what is done to the thing before it. */
    private static String action(Endpoint endpoint, int status) {
        List<String> words = Stream.of(endpoint.path().split("/"))
                .filter(word -> !word.startsWith(":"))
                .toList();
        String last = words.get(words.size() - 1);
        if (words.size() > 1 && !last.endsWith("s")) {
            return VERBS.getOrDefault(last, "Changed the " + last + " of the") + " "
                    + noun(words.get(words.size() - 2));
        }
        if (endpoint.method().equals(HttpMethod.DELETE)) {
            return "Deleted the " + noun(last);
        }
        return (status == 201 ? "Created the " : "Changed the ") + noun(last);
    }

    private static String noun(String word) {
        return word.equals("maintenance")
                ? "maintenance window"
                : word.replaceFirst("s$", "").replace('-', ' ');
    }
}
