package io.pingwheel.web.api;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Text;
import io.pingwheel.core.Uuids;
import io.pingwheel.store.project.Projects;
import io.pingwheel.web.service.RequestException;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/** A request whose key has been accepted. */
public record ApiCall(RoutingContext http, int version, Projects.Grant grant, JsonObject body) {
    long projectId() {
        return grant.projectId();
    }

    String path(String name) {
        return Objects.requireNonNullElse(http.pathParam(name), "").strip();
    }

    UUID pathUuid(String name) {
        return Optional.ofNullable(Uuids.parse(path(name))).orElseThrow(RequestException::notFound);
    }

    List<String> queries(String name) {
        List<String> values = http.queryParam(name);
        if (!values.stream().allMatch(Text::isStorable)) {
            throw RequestException.badRequest(name + " has a NUL character");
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
                throw RequestException.badRequest(name + " must be a whole number from " + min + " to " + max);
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
        ApiAudit.noteReply(http, json);
        return ApiReplies.json(http.response().setStatusCode(status), json);
    }
}
