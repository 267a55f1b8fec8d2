package io.pingwheel.control.importing;

import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.InvalidConfigException;
import io.vertx.core.json.DecodeException;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the stored value of a Healthchecks channel into the settings of a Pingwheel channel. */
final class ChannelValues {
    /**
     * By kind, the credentials that Healthchecks keeps in its environment and not in a channel. Where one is not given, a
     * placeholder lets the rest of the channel be validated.
     */
    private static final Map<String, List<Credential>> CREDENTIALS = Map.of(
            "telegram", List.of(new Credential("token", "TELEGRAM_TOKEN", "0:x")),
            "po", List.of(new Credential("token", "PUSHOVER_API_TOKEN", "x".repeat(30))),
            "matrix",
                    List.of(
                            new Credential("base_url", "MATRIX_HOMESERVER", "https://example.org"),
                            new Credential("token", "MATRIX_ACCESS_TOKEN", "x")),
            "apprise", List.of(new Credential("url", "APPRISE_API_URL", "https://example.org/notify")),
            "sms",
                    List.of(
                            new Credential("account_sid", "TWILIO_ACCOUNT", "AC" + "0".repeat(32)),
                            new Credential("token", "TWILIO_AUTH", "0".repeat(32)),
                            new Credential("from", "TWILIO_FROM", "+15550100000")));

    private ChannelValues() {}

    private record Credential(String field, String variable, String placeholder) {}

    private record Parsed(JsonObject config, boolean down, boolean up) {
        Parsed(JsonObject config) {
            this(config, true, true);
        }
    }

    /**
     * A channel's settings.
     *
     * @param missing the variables without which it cannot send
     */
    record Converted(JsonObject config, Set<AlertEvent> events, List<String> missing) {}

    /** Throws {@link IllegalArgumentException} with the reason for which the channel cannot be imported. */
    static Converted convert(ImportSource.Integration old, Map<String, String> environment) {
        ChannelKind kind = ChannelKinds.named(old.kind())
                .orElseThrow(() -> new IllegalArgumentException(
                        old.kind().equals("shell")
                                ? "the server never runs commands; a webhook can take its place"
                                : "Pingwheel has no such kind; a webhook or Apprise may reach it"));
        try {
            String value = old.value().strip();
            Parsed stored = parse(old.kind(), value, value.startsWith("{") ? new JsonObject(value) : new JsonObject());
            List<Credential> missing = new ArrayList<>();
            for (Credential credential : CREDENTIALS.getOrDefault(old.kind(), List.of())) {
                String given = environment.getOrDefault(credential.variable(), "");
                stored.config().put(credential.field(), given.isBlank() ? credential.placeholder() : given);
                if (given.isBlank()) {
                    missing.add(credential);
                }
            }
            JsonObject config = ChannelConfig.create(kind, stored.config(), AddressGuard.ANY)
                    .toJson();
            missing.forEach(credential -> config.remove(credential.field()));
            Set<AlertEvent> events = stored.down() ? EnumSet.allOf(AlertEvent.class) : EnumSet.of(AlertEvent.UP);
            events.removeIf(event -> event == AlertEvent.UP && !stored.up());
            return new Converted(
                    config, events, missing.stream().map(Credential::variable).toList());
        } catch (InvalidConfigException e) {
            throw new IllegalArgumentException("its " + e.getMessage(), e);
        } catch (DecodeException | ClassCastException | NumberFormatException e) {
            // Their messages quote the value, which is a secret.
            throw new IllegalArgumentException("its stored value cannot be read", e);
        }
    }

    private static Parsed parse(String kind, String value, JsonObject json) {
        JsonObject none = new JsonObject();
        return switch (kind) {
            case "email" ->
                new Parsed(
                        JsonObject.of("to", json.getString("value", value)),
                        json.getBoolean("down", true),
                        json.getBoolean("up", true));
            case "webhook" -> webhook(json);
            case "slack" ->
                new Parsed(JsonObject.of(
                        "url", json.getJsonObject("incoming_webhook", none).getString("url", value)));
            case "discord" ->
                new Parsed(JsonObject.of(
                        "url",
                        json.getJsonObject("webhook", none)
                                .getString("url", value)
                                .replace("//discordapp.com/", "//discord.com/")));
            case "telegram" -> new Parsed(copy(json, "thread_id").put("chat_id", json.getValue("id")));
            case "pd" -> new Parsed(JsonObject.of("routing_key", json.getString("service_key", value)));
            case "ntfy" -> withPriorities(copy(json, "url", "topic", "token"), json);
            case "gotify" -> withPriorities(copy(json, "token").put("base_url", json.getValue("url")), json);
            case "po" -> pushover(List.of(value.split("\\|", -1)));
            case "zulip" -> zulip(json);
            case "matrix" -> new Parsed(JsonObject.of("room_id", value));
            case "apprise" -> new Parsed(JsonObject.of("urls", value));
            case "sms" ->
                new Parsed(
                        JsonObject.of("to", json.getValue("value")),
                        json.getBoolean("down", false),
                        json.getBoolean("up", false));
            default -> new Parsed(JsonObject.of("url", value));
        };
    }

    private static Parsed webhook(JsonObject json) {
        JsonObject config = new JsonObject();
        for (String direction : List.of("_down", "_up")) {
            if (!json.getString("url" + direction, "").isBlank()) {
                config.mergeIn(
                        copy(json, "url" + direction, "method" + direction, "headers" + direction, "body" + direction));
            }
        }
        return new Parsed(config);
    }

    private static Parsed withPriorities(JsonObject config, JsonObject json) {
        return withPriorities(config, json.getInteger("priority"), json.getInteger("priority_up"), 0);
    }

    /** A priority that equals {@code off} means that the event is not sent. */
    private static Parsed withPriorities(JsonObject config, @Nullable Integer down, @Nullable Integer up, int off) {
        boolean wantsDown = !Objects.equals(down, off);
        boolean wantsUp = !Objects.equals(up, off);
        return new Parsed(
                config.put("priority", wantsDown ? down : null).put("priority_up", wantsUp ? up : null),
                wantsDown,
                wantsUp);
    }

    private static Parsed pushover(List<String> parts) {
        Integer down = parts.size() > 1 ? Integer.valueOf(parts.get(1)) : null;
        return withPriorities(
                JsonObject.of("user_key", parts.get(0)),
                down,
                parts.size() > 2 ? Integer.valueOf(parts.get(2)) : down,
                -3);
    }

    private static Parsed zulip(JsonObject json) {
        String bot = json.getString("bot_email", "");
        return new Parsed(copy(json, "api_key", "to", "topic")
                .put("base_url", json.getString("site", "https://" + bot.substring(bot.indexOf('@') + 1)))
                .put("bot_email", bot)
                .put("type", "private".equals(json.getValue("mtype")) ? "direct" : "stream"));
    }

    private static JsonObject copy(JsonObject json, String... names) {
        JsonObject config = new JsonObject();
        Stream.of(names).forEach(name -> config.put(name, json.getValue(name)));
        return config;
    }
}
