package io.pingwheel.web.status;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Text;
import io.pingwheel.store.postgres.Columns;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the members of a request that the public will see. */
final class PublicFields {
    private final JsonFields fields;

    PublicFields(JsonFields fields) {
        this.fields = fields;
    }

    static Refusal missing(String name) {
        return Refusal.invalid(name, "is required");
    }

    Optional<String> text(String name, int lengthMax) {
        return fields.text(name, lengthMax).map(text -> Text.readable(text).strip());
    }

    /** It may be absent, but not empty. */
    Optional<String> filledText(String name, int lengthMax) {
        return text(name, lengthMax).map(text -> {
            if (text.isEmpty()) {
                throw missing(name);
            }
            return text;
        });
    }

    Optional<String> filledLine(String name, int lengthMax) {
        return filledText(name, lengthMax).map(Text::oneLine);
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
