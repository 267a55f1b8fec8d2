package io.pingwheel.control.statuspage;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Text;
import io.pingwheel.store.postgres.Columns;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the texts that the public will see, and takes out characters that cannot be shown. An absent field gives no text. */
record PublicFields(JsonFields fields) {
    /** Reads what was typed into a form by the same rules as the members of an API request. */
    static PublicFields typed(Map<String, String> texts) {
        return new PublicFields(new JsonFields(new JsonObject(Map.copyOf(texts))));
    }

    static Refusal missing(String name) {
        return Refusal.invalid(name, "is required");
    }

    Optional<String> text(String name, int lengthMax) {
        return fields.text(name, lengthMax).map(text -> Text.readable(text).strip());
    }

    Optional<String> nonEmptyText(String name, int lengthMax) {
        return text(name, lengthMax).map(text -> {
            if (text.isEmpty()) {
                throw missing(name);
            }
            return text;
        });
    }

    Optional<String> nonEmptyLine(String name, int lengthMax) {
        return nonEmptyText(name, lengthMax).map(Text::oneLine);
    }

    String requiredLine(String name, int lengthMax) {
        return nonEmptyLine(name, lengthMax).orElseThrow(() -> missing(name));
    }

    <E extends Enum<E>> Optional<E> choice(String name, Class<E> type) {
        List<String> names =
                Stream.of(type.getEnumConstants()).map(Columns::name).toList();
        return fields.text(name, Integer.MAX_VALUE).map(text -> {
            if (!names.contains(text.strip().toLowerCase(Locale.ROOT))) {
                throw Refusal.invalid(name, "is not one of " + String.join(", ", names));
            }
            return Columns.named(type, text.strip());
        });
    }
}
