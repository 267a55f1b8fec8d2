package io.pingwheel.web.api;

import io.pingwheel.control.change.Caller;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Text;
import io.pingwheel.core.Uuids;
import io.pingwheel.store.project.Projects;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A request whose key has been accepted. */
public record ApiCall(RoutingContext http, int version, Projects.Grant grant, JsonObject body) {
    private static final int FIELDS_MAX = 40;
    private static final Pattern FIELD = Pattern.compile("(?!api_key$)[a-z_]{1,21}");

    long projectId() {
        return grant.projectId();
    }

    /** For a change to the key's project. */
    Caller caller() {
        return callerOf(body.fieldNames().stream());
    }

    /** A member's name is the client's text too, so the audit log gets only what looks like the name of a field. */
    Caller callerOf(Stream<String> namesSent) {

        List<String> fields = namesSent
                .distinct()
                .filter(FIELD.asMatchPredicate())
                .limit(FIELDS_MAX)
                .toList();
        return new Caller(projectId(), "Read-write key", Caller.Via.API, fields);
    }

    String path(String name) {
        return Objects.requireNonNullElse(http.pathParam(name), "").strip();
    }

    UUID pathUuid(String name) {
        return Optional.ofNullable(Uuids.parse(path(name))).orElseThrow(Refusal::notFound);
    }

    List<String> queries(String name) {
        List<String> values = http.queryParam(name);
        if (!values.stream().allMatch(Text::isStorable)) {
            throw new Refusal(Refusal.Kind.MALFORMED, name, "has a NUL character");
        }
        return values;
    }

    /** The last value of a query parameter. */
    Optional<String> query(String name) {
        return queries(name).stream().reduce((first, second) -> second);
    }

    Optional<Long> queryNumber(String name, long min, long max) {
        return query(name).map(String::strip).map(text -> {
            if (!text.matches("\\d{1,18}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
                throw new Refusal(Refusal.Kind.MALFORMED, name, "must be a whole number from " + min + " to " + max);
            }
            return Long.parseLong(text);
        });
    }

    CheckJson checkJson(SiteRoot site) {
        return new CheckJson(site, version, grant.access());
    }

    Future<Void> reply(JsonObject json) {
        return reply(200, json);
    }

    Future<Void> reply(int status, JsonObject json) {

        return ApiReplies.json(http.response().setStatusCode(status), json);
    }
}
