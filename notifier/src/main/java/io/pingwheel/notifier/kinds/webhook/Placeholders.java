package io.pingwheel.notifier.kinds.webhook;

import io.pingwheel.core.ApiTime;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.notifier.channel.Message;
import io.vertx.core.json.JsonObject;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values of Healthchecks' placeholders and our own for one message. There is one pass, so inserted text is never expanded.
 *
 * @param checkJson the check as the API writes it, if it was fetched
 */
record Placeholders(Message message, Optional<String> checkJson, String pingBody) {
    private static final String JSON_SUFFIX = "_JSON";
    private static final Pattern NAME = Pattern.compile(
            "\\$(CODE|STATUS|SLUG|EXITSTATUS|NOW|NAME_JSON|NAME|TAGS|TAG[1-9]\\d{0,5}|JSON|BODY_JSON|BODY"
                    + "|(?:PROJECT|DESCRIPTION|SCHEDULE)(?:_JSON)?)");

    /** The values that need no lookup. */
    static Placeholders of(Message message) {
        return new Placeholders(message, Optional.empty(), message.output());
    }

    /** Gives the values without the job's output, or if there is none, without the description. */
    Optional<Placeholders> plainer() {
        Optional<Message> plainer = pingBody.isEmpty() ? message.plainer() : Optional.of(message.withOutput(""));
        return plainer.map(form -> new Placeholders(form, checkJson, ""));
    }

    /** Fills in the template of a URL or a header, where the placeholders for the ping's body are left alone. */
    String fill(String template, UnaryOperator<String> encode) {
        return replace(
                template,
                name -> name.startsWith("BODY") ? Optional.empty() : value(name).map(encode));
    }

    String fillBody(String template) {
        return replace(template, this::value);
    }

    private static String replace(String template, Function<String, Optional<String>> values) {
        if (template.indexOf('$') < 0) {
            return template;
        }
        return NAME.matcher(template)
                .replaceAll(match ->
                        Matcher.quoteReplacement(values.apply(match.group(1)).orElse(match.group())));
    }

    private Optional<String> value(String name) {
        if (name.startsWith("TAG") && !name.equals("TAGS")) {
            return settings().tagList().stream()
                    .skip(Long.parseLong(name.substring(3)) - 1)
                    .findFirst();
        }
        if (name.endsWith(JSON_SUFFIX)) {
            return value(name.substring(0, name.length() - JSON_SUFFIX.length()))
                    .map(PythonJson::string);
        }
        return Optional.of(
                switch (name) {
                    case "CODE" -> code();
                    case "STATUS" -> status();
                    case "SLUG" -> settings().slug();
                    case "EXITSTATUS" -> Integer.toString(exitStatus());
                    case "NOW" -> ApiTime.seconds(message.atMs());
                    case "NAME" -> name();
                    case "TAGS" -> settings().tags();
                    case "JSON" -> PythonJson.restyle(checkJson.orElseGet(this::knownJson));
                    case "BODY" -> pingBody;
                    case "PROJECT" -> message.project();
                    case "DESCRIPTION" -> message.description().withLinks();
                    case "SCHEDULE" -> schedule();
                    default -> throw new IllegalStateException("no value for $" + name);
                });
    }

    private CheckSettings settings() {
        return message.topic() instanceof Message.OfCheck check ? check.settings() : CheckSettings.DEFAULT;
    }

    private String schedule() {
        return message.topic() instanceof Message.OfCheck check ? check.schedule() : "";
    }

    private String code() {
        return (message.topic() instanceof Message.OfCheck check ? check.uuid() : new UUID(0, 0)).toString();
    }

    private String name() {
        if (message.topic() instanceof Message.OfChannel channel) {
            return channel.name();
        }
        return message.topic() instanceof Message.OfCheck check
                ? check.settings().name()
                : message.title();
    }

    /** The event's last word: down, up, slow, disabled, failing or test. */
    private String status() {
        String event = message.topic().event();
        return event.substring(event.indexOf('.') + 1);
    }

    private int exitStatus() {
        return message.topic() instanceof Message.OfCheck check && check.alert().exitStatus() != Ping.NO_EXIT_STATUS
                ? check.alert().exitStatus()
                : -1;
    }

    /** Makes the check's JSON from the message alone, for a check that is deleted or a message that is about no check. */
    private String knownJson() {
        return JsonObject.of(
                        "name",
                        name(),
                        "slug",
                        settings().slug(),
                        "tags",
                        settings().tags(),
                        "status",
                        status(),
                        "uuid",
                        code())
                .encode();
    }
}
