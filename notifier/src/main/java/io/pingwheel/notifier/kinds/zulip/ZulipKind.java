package io.pingwheel.notifier.kinds.zulip;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.Escapes;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.HttpKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Shortening;
import io.pingwheel.notifier.channel.TextLayout;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.json.JsonArray;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Sends Markdown to a channel's topic, or as a direct message. */
public final class ZulipKind extends HttpKind {
    private static final int CONTENT_LENGTH_MAX = 10_000;
    private static final Set<String> GONE_CODES =
            Set.of("STREAM_DOES_NOT_EXIST", "USER_DEACTIVATED", "REALM_DEACTIVATED");

    private static final Field BASE_URL = Field.of("base_url", "Zulip address", new Field.Url())
            .help("Your organization's address, such as https://example.zulipchat.com.");
    private static final Field BOT_EMAIL = Field.matching(
                    "bot_email", "Bot email", "[^\\s:@]+@[^\\s:@]+", "an email address")
            .help("Add a bot under Personal settings, Bots, and copy its email address.");
    private static final Field API_KEY =
            Field.token("api_key", "API key").help("It is shown next to the bot's email address.");
    private static final Field TYPE = Field.of("type", "Send to", new Field.Choice(List.of("stream", "direct")))
            .orElse("stream")
            .help("Choose stream for a channel, or direct for people.");
    private static final Field TO = Field.line("to", "Channel or people")
            .help("A channel's name, or people's email addresses or user IDs with commas between them.");
    private static final Field TOPIC = Field.matching("topic", "Topic", ".{1,60}", "at most 60 characters")
            .orElse("Pingwheel")
            .help("The channel's topic that alerts go to.");
    private static final Pattern MARKUP = Pattern.compile("(?m)[`*~|$\\[\\]<>#&]|^[-+/]");
    private static final TextLayout LAYOUT = TextLayout.markdown(text -> Escapes.exceptUrls(text, ZulipKind::escape));

    public ZulipKind() {
        super("zulip", "Zulip", Rate.oneEvery(Duration.ofSeconds(1)), BASE_URL, BOT_EMAIL, API_KEY, TYPE, TO, TOPIC);
    }

    @Override
    protected HttpCall call(ChannelConfig config, Message message) {
        String content = Shortening.render(message, LAYOUT, CONTENT_LENGTH_MAX);
        String to = config.text(TO);
        Map<String, String> form = config.text(TYPE).equals("direct")
                ? Map.of("type", "direct", "to", people(to), "content", content)
                : Map.of(
                        "type",
                        "stream",
                        "to",
                        to.replaceFirst("^#", ""),
                        "topic",
                        config.text(TOPIC),
                        "content",
                        content);
        return postForm(config.url(BASE_URL, "/api/v1/messages"), form)
                .basicAuth(config.text(BOT_EMAIL) + ":" + config.text(API_KEY));
    }

    @Override
    protected Outcome outcome(HttpReply reply) {
        String detail = Outcomes.member(reply, "msg");
        return reply.status() == 429
                ? withDelay(reply, detail, "retry-after", Duration.ofSeconds(1))
                : Outcomes.brokenIf(GONE_CODES.contains(Outcomes.member(reply, "code")), reply, detail);
    }

    private static String people(String list) {
        JsonArray people = new JsonArray();
        Pattern.compile("[^\\s,;]+")
                .matcher(list)
                .results()
                .forEach(person -> people.add(
                        person.group().matches("\\d{1,18}") ? Long.valueOf(person.group()) : person.group()));
        return people.encode();
    }

    /** Zulip's Markdown has no backslash escapes, but it reads character references. */
    private static String escape(String text) {
        return MARKUP.matcher(text).replaceAll(match -> "&#" + match.group().codePointAt(0) + ";");
    }
}
