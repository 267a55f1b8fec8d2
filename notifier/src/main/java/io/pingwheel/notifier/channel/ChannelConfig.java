package io.pingwheel.notifier.channel;

import io.pingwheel.core.Text;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A channel's checked settings. */
public final class ChannelConfig {
    private static final int SECRET_PIECE_LENGTH_MIN = 8;
    private static final String HIDDEN = "[hidden]";

    private final Map<String, String> values;

    private ChannelConfig(Map<String, String> values) {
        this.values = values;
    }

    /** Settings as {@link #toJson} gave them. */
    public static ChannelConfig stored(JsonObject json) {
        Map<String, String> values = new LinkedHashMap<>();
        json.forEach(member -> values.put(member.getKey(), member.getValue().toString()));
        return new ChannelConfig(values);
    }

    /** The settings of a new channel. Throws {@link InvalidConfigException}. */
    public static ChannelConfig create(ChannelKind kind, JsonObject sent, AddressGuard guard) {
        return new ChannelConfig(Map.of()).edit(kind, sent, guard);
    }

    /** These settings with the sent ones on top. A null or empty value removes one. */
    public ChannelConfig edit(ChannelKind kind, JsonObject sent, AddressGuard guard) {
        List<String> names = kind.fields().stream().map(Field::name).toList();
        sent.fieldNames().stream()
                .filter(name -> !names.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new InvalidConfigException(
                            Text.start(name, 40),
                            "is not a setting; " + kind.name() + " has " + String.join(", ", names));
                });
        ChannelConfig edited = this;
        for (Field field : kind.fields()) {
            if (sent.containsKey(field.name())) {
                edited = edited.with(field, clean(field, sent.getValue(field.name()), guard));
            }
            if (field.required() && !edited.has(field)) {
                throw new InvalidConfigException(field.name(), "is required");
            }
        }
        requireSecretsStayPut(kind, sent, edited);
        return kind.complete(edited);
    }

    /** Whether the field has a value of its own. */
    public boolean has(Field field) {
        return values.containsKey(field.name());
    }

    /** The value, or the field's fallback, or empty. */
    public String text(Field field) {
        return values.getOrDefault(field.name(), field.fallback());
    }

    public long number(Field field) {
        return Long.parseLong(text(field));
    }

    public HttpUrl url(Field field) {
        return HttpUrl.parse(text(field));
    }

    /** A URL below a base URL. The path begins with a slash. */
    public HttpUrl url(Field base, String path) {
        return HttpUrl.parse(text(base).replaceAll("/+$", "") + path);
    }

    public Map<String, String> headers(Field field) {
        return FieldValues.headers(text(field));
    }

    /** An empty value removes the field. */
    public ChannelConfig with(Field field, String value) {
        Map<String, String> changed = new LinkedHashMap<>(values);
        changed.compute(field.name(), (name, old) -> value.isEmpty() ? null : value);
        return new ChannelConfig(changed);
    }

    public JsonObject toJson() {
        return new JsonObject(new LinkedHashMap<>(values));
    }

    /** The values that may be shown. */
    public JsonObject publicPart(ChannelKind kind) {
        JsonObject json = new JsonObject();
        kind.fields().stream()
                .filter(field -> !field.secret() && !text(field).isEmpty())
                .forEach(field -> json.put(
                        field.name(),
                        field.type() instanceof Field.Whole
                                ? number(field)
                                : text(field).replaceFirst("^(\\w+://)[^/]*@", "$1")));
        return json;
    }

    /** Blanks out secrets, whole or in pieces, since providers repeat them in their errors. */
    public String hideSecrets(ChannelKind kind, String text) {
        String hidden = text;
        for (Field field : kind.fields()) {
            if (field.secret() && has(field)) {
                String secret = field.type() instanceof Field.Url
                        ? url(field).userInfo() + "/" + url(field).target()
                        : text(field);
                hidden = hidden.replace(text(field), HIDDEN);
                for (String piece : secret.split("[\\s/?&=:]+", -1)) {
                    hidden = piece.length() < SECRET_PIECE_LENGTH_MIN ? hidden : hidden.replace(piece, HIDDEN);
                }
            }
        }
        return hidden;
    }

    @Override
    public String toString() {
        return "ChannelConfig" + values.keySet();
    }

    private static String clean(Field field, @Nullable Object value, AddressGuard guard) {
        try {
            return FieldValues.clean(field, value, guard);
        } catch (IllegalArgumentException e) {
            throw new InvalidConfigException(field.name(), String.valueOf(e.getMessage()));
        }
    }

    /** Whoever may edit a channel could otherwise have its secrets sent to a server of their own. */
    private void requireSecretsStayPut(ChannelKind kind, JsonObject sent, ChannelConfig edited) {
        Optional<Field> moved = kind.fields().stream()
                .filter(field -> field.isDestination() && !server(field).equals(edited.server(field)))
                .findFirst();
        for (Field field : kind.fields()) {
            if (moved.isPresent()
                    && field.secret()
                    && !field.isDestination()
                    && has(field)
                    && !sent.containsKey(field.name())) {
                throw new InvalidConfigException(
                        field.name(), "must be sent again when " + moved.get().name() + " names another server");
            }
        }
    }

    private String server(Field field) {
        return field.type() instanceof Field.Url && !text(field).isEmpty()
                ? url(field).toString()
                : text(field);
    }
}
