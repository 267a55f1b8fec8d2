package io.pingwheel.web.api;

import io.pingwheel.core.ApiTime;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.postgres.Columns;
import io.vertx.core.json.JsonObject;

/** Writes channels, their kinds and their deliveries as the API shows them. */
final class ChannelJson {
    private ChannelJson() {}

    static JsonObject brief(Channel channel) {
        return JsonObject.of("id", channel.uuid().toString(), "name", channel.name(), "kind", channel.kind())
                .put(
                        "events",
                        channel.events().stream().map(AlertEvent::wireName).toList())
                .put("disabled", channel.disabled() != null)
                .put("disabled_reason", channel.disabled());
    }

    static JsonObject kinds() {
        return JsonObject.of(
                "kinds",
                ChannelKinds.ALL.stream()
                        .map(kind -> JsonObject.of(
                                "kind",
                                kind.name(),
                                "title",
                                kind.title(),
                                "fields",
                                kind.fields().stream().map(ChannelJson::field).toList()))
                        .toList());
    }

    static JsonObject logged(DeliveryLog.Logged logged) {
        return JsonObject.of("n", logged.number(), "date", ApiTime.microseconds(logged.atMs()))
                .mergeIn(attempt(logged.attempt()));
    }

    static JsonObject attempt(DeliveryLog.Attempt attempt) {
        DeliveryLog.Subject subject = attempt.subject();
        return new JsonObject()
                .put("alert_id", subject.alertId().toString())
                .put("event", subject.event())
                .put(
                        "check",
                        subject.checkUuid() == null ? null : subject.checkUuid().toString())
                .put("name", subject.checkName())
                .put("attempt", attempt.attempt())
                .put("digest_size", attempt.digestSize())
                .put("duration", attempt.durationMs() / 1000.0)
                .put("outcome", Columns.name(attempt.result()))
                .put("error", attempt.error().isEmpty() ? null : attempt.error());
    }

    private static JsonObject field(Field field) {
        JsonObject json = JsonObject.of("name", field.name(), "label", field.label(), "help", field.help())
                .put("required", field.required())
                .put("secret", field.secret())
                .put("default", field.fallback().isEmpty() ? null : field.fallback());
        return field.type() instanceof Field.Choice choice ? json.put("choices", choice.choices()) : json;
    }
}
