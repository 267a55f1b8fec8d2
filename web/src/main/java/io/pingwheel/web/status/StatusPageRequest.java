package io.pingwheel.web.status;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Text;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.store.status.StatusPage;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/** A request to create or change a page. What it leaves out stays as it is. */
public final class StatusPageRequest {
    static final int CHECKS_MAX = 100;
    static final int NAME_LENGTH_MAX = 100;

    private static final int DESCRIPTION_LENGTH_MAX = 1000;
    private static final int SLUG_LENGTH_MAX = 60;
    private static final Pattern SLUG = Pattern.compile("[a-z0-9][a-z0-9_-]{0," + (SLUG_LENGTH_MAX - 1) + "}");

    private final JsonFields fields;
    private final PublicFields texts;

    public StatusPageRequest(JsonObject json) {
        fields = new JsonFields(json);
        texts = new PublicFields(fields);
    }

    static boolean isSlug(String text) {
        return SLUG.matcher(text).matches();
    }

    public StatusPage.Settings create() {
        String title = texts.filledLine("title", NAME_LENGTH_MAX).orElseThrow(() -> PublicFields.missing("title"));
        return applyTo(new StatusPage.Settings(
                Text.start(Slugs.fromName(title), SLUG_LENGTH_MAX), title, "", Timing.DEFAULT.zone()));
    }

    StatusPage.Settings applyTo(StatusPage.Settings old) {
        String slug = texts.text("slug", SLUG_LENGTH_MAX)
                .filter(text -> !text.isEmpty())
                .orElse(old.slug())
                .toLowerCase(Locale.ROOT);
        if (!isSlug(slug)) {
            throw Refusal.invalid("slug", "must begin with a-z or a digit, and have only those, - and _");
        }
        return new StatusPage.Settings(
                slug,
                texts.filledLine("title", NAME_LENGTH_MAX).orElse(old.title()),
                texts.text("description", DESCRIPTION_LENGTH_MAX).orElse(old.description()),
                fields.zone("tz").orElse(old.zone()));
    }

    boolean setsLogo() {
        return fields.has("logo");
    }

    Optional<Buffer> logo() {
        return fields.isNullOrEmpty("logo")
                ? Optional.empty()
                : fields.text("logo", Integer.MAX_VALUE).map(Logos::decode);
    }

    /** Public names by unique key, in the page's order. */
    Optional<Map<String, String>> checks() {
        return fields.array("checks").map(items -> {
            if (items.size() > CHECKS_MAX) {
                throw new Refusal(Refusal.Kind.MALFORMED, "a status page shows at most " + CHECKS_MAX + " checks");
            }
            Map<String, String> names = new LinkedHashMap<>();
            for (Object item : items) {
                try {
                    addCheck(names, item);
                } catch (Refusal refusal) {
                    throw refusal.within("checks", names.size());
                }
            }
            return names;
        });
    }

    private static void addCheck(Map<String, String> names, Object item) {
        if (!(item instanceof JsonObject json)) {
            throw Refusal.invalid("it is not an object with a check and a name");
        }
        PublicFields entry = new PublicFields(new JsonFields(json));
        String check = entry.filledLine("check", NAME_LENGTH_MAX).orElseThrow(() -> PublicFields.missing("check"));
        String name = entry.filledLine("name", NAME_LENGTH_MAX).orElseThrow(() -> PublicFields.missing("name"));
        UUID uuid = Uuids.parse(check);
        if (names.putIfAbsent(uuid == null ? check.toLowerCase(Locale.ROOT) : UniqueKey.of(uuid), name) != null) {
            throw Refusal.invalid("check", "is on the page already");
        }
    }
}
