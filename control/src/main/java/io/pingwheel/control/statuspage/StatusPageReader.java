package io.pingwheel.control.statuspage;

import io.pingwheel.control.input.JsonFields;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Text;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.check.Slugs;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.store.status.StatusPage;
import io.vertx.core.json.JsonObject;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Turns the fields of a request into the command for a status page, and refuses the first field that breaks a rule. */
public final class StatusPageReader {
    public static final int CHECKS_MAX = 100;
    public static final int NAME_LENGTH_MAX = 100;

    private static final int DESCRIPTION_LENGTH_MAX = 1000;
    private static final int SLUG_LENGTH_MAX = 60;
    private static final Pattern SLUG = Pattern.compile("[a-z0-9][a-z0-9_-]{0," + (SLUG_LENGTH_MAX - 1) + "}");

    private final PublicFields texts;

    public StatusPageReader(JsonObject json) {
        texts = new PublicFields(new JsonFields(json));
    }

    public StatusPageReader(Map<String, String> form) {
        texts = PublicFields.typed(form);
    }

    public static boolean isSlug(String text) {
        return SLUG.matcher(text).matches();
    }

    public StatusPageCommand forNewPage() {
        return new StatusPageCommand(newSettings(), checks(), logo());
    }

    /** Whatever the request leaves out stays as the page has it. */
    public StatusPageCommand forPage(StatusPage page) {
        return new StatusPageCommand(settings(page.settings()), checks(), logo());
    }

    /** A new page needs a title, from which its slug is made unless it is given one. */
    public StatusPage.Settings newSettings() {
        String title = texts.requiredLine("title", NAME_LENGTH_MAX);
        return settings(new StatusPage.Settings(
                Text.start(Slugs.fromName(title), SLUG_LENGTH_MAX), title, "", Timing.DEFAULT.zone()));
    }

    private StatusPage.Settings settings(StatusPage.Settings old) {
        String slug = texts.text("slug", SLUG_LENGTH_MAX)
                .filter(text -> !text.isEmpty())
                .orElse(old.slug())
                .toLowerCase(Locale.ROOT);
        if (!isSlug(slug)) {
            throw Refusal.invalid("slug", "must begin with a-z or a digit, and have only those, - and _");
        }
        return new StatusPage.Settings(
                slug,
                texts.nonEmptyLine("title", NAME_LENGTH_MAX).orElse(old.title()),
                texts.text("description", DESCRIPTION_LENGTH_MAX).orElse(old.description()),
                texts.fields().zone("tz").orElse(old.zone()));
    }

    private Optional<Logo> logo() {
        return texts.fields().isNullOrEmpty("logo")
                ? Optional.of(Logo.NONE)
                : texts.fields().text("logo", Integer.MAX_VALUE).map(Logo::fromBase64);
    }

    private Optional<Map<String, String>> checks() {
        return texts.fields()
                .array("checks")
                .map(items -> checks(items.stream().toList(), item -> {
                    if (!(item instanceof JsonObject json)) {
                        throw Refusal.invalid("it is not an object with a check and a name");
                    }
                    return new PublicFields(new JsonFields(json));
                }));
    }

    /** Applies the rules for a page's checks to public names that were typed into a form. */
    static Map<String, String> checks(Map<String, String> typedNames) {
        return checks(
                typedNames.entrySet(),
                entry -> PublicFields.typed(Map.of("check", entry.getKey(), "name", entry.getValue())));
    }

    private static <T> Map<String, String> checks(Collection<T> items, Function<T, PublicFields> fieldsOf) {
        if (items.size() > CHECKS_MAX) {
            throw new Refusal(Refusal.Kind.MALFORMED, "a status page shows at most " + CHECKS_MAX + " checks");
        }
        Map<String, String> names = new LinkedHashMap<>();
        for (T item : items) {
            try {
                addCheck(names, fieldsOf.apply(item));
            } catch (Refusal refusal) {
                throw refusal.within("checks", names.size());
            }
        }
        return names;
    }

    private static void addCheck(Map<String, String> names, PublicFields entry) {
        String check = entry.requiredLine("check", NAME_LENGTH_MAX);
        String name = entry.requiredLine("name", NAME_LENGTH_MAX);
        UUID uuid = Uuids.parse(check);
        if (names.putIfAbsent(uuid == null ? check.toLowerCase(Locale.ROOT) : UniqueKey.of(uuid), name) != null) {
            throw Refusal.invalid("check", "is on the page already");
        }
    }
}
