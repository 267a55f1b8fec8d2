package io.pingwheel.notifier.kinds.telegram;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.AbstractKind;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Field;
import io.pingwheel.notifier.channel.Linking;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Optional;

/** Sends to a Telegram chat through the user's own bot. */
public final class TelegramKind extends AbstractKind {
    static final Field TOKEN = Field.matching(
                    "token", "Bot token", "(bot)?\\d+:[\\w-]+", "a bot token, such as 123456:ABC-DEF")
            .asSecret()
            .help("@BotFather gives you one when you create a bot.");
    static final Field CHAT_ID = Field.matching(
                    "chat_id", "Chat", "-?\\d{1,18}|@\\w{4,32}", "a chat's number, or a public chat's @name")
            .optional()
            .help("Leave it empty to link a chat by sending the bot a code.");
    static final Field THREAD_ID = Field.of("thread_id", "Topic", new Field.Whole(1, Integer.MAX_VALUE))
            .optional()
            .help("The number of a topic in a forum group.");
    static final Field BASE_URL =
            Field.baseUrl("https://api.telegram.org").help("Change it only for a Bot API server of your own.");

    /** The code is stored with the settings but is not among the fields, so that nobody can choose it. */
    static final Field LINK_CODE = Field.line("link_code", "Link code").optional();

    public TelegramKind() {
        super("telegram", "Telegram", Rate.oneEvery(Duration.ofSeconds(3)), TOKEN, CHAT_ID, THREAD_ID, BASE_URL);
    }

    /** A channel has either a chat or a code, so a code works once. */
    @Override
    public ChannelConfig complete(ChannelConfig config) {
        ChannelConfig clean = config.with(TOKEN, config.text(TOKEN).replaceFirst("^bot", ""));
        if (clean.has(CHAT_ID)) {
            return clean.with(LINK_CODE, "");
        }
        return clean.has(LINK_CODE) ? clean : clean.with(LINK_CODE, ChatLinking.newCode());
    }

    /** Telegram allows one message a second to a person, and twenty a minute to a group. */
    @Override
    public Rate rate(ChannelConfig config) {
        return config.text(CHAT_ID).matches("\\d+") ? Rate.oneEvery(Duration.ofSeconds(1)) : super.rate(config);
    }

    @Override
    public Sender sender(ChannelConfig config, ChannelContext context) {
        return new TelegramSender(config, context);
    }

    @Override
    public Optional<Linking> linking(ChannelConfig config) {
        return config.has(CHAT_ID) ? Optional.empty() : Optional.of(new ChatLinking(config, Duration.ofSeconds(5)));
    }

    static Future<HttpReply> call(ChannelConfig config, ChannelContext context, String method, JsonObject parameters) {
        HttpUrl url = config.url(BASE_URL, "/bot" + config.text(TOKEN) + "/" + method);
        return context.http().send(HttpCall.postJson(url, parameters));
    }
}
