package io.pingwheel.notifier.kinds.telegram;

import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Sends to one chat. Where Telegram's refusal shows a way to get the alert through, it takes that way at once. */
final class TelegramSender implements Sender {
    private static final Pattern CHAT_GONE = Pattern.compile("Bad Request: chat not found|Forbidden: "
            + "(bot was blocked by the user|bot was kicked from .*|user is deactivated|the group chat was deleted)");
    private static final Pattern TOPIC_GONE = Pattern.compile("(?i)thread not found|TOPIC_CLOSED|TOPIC_DELETED");

    private final ChannelContext context;
    private ChannelConfig config;

    /** The ways around a refusal. Each is tried at most once for a message. */
    private enum Remedy {
        NEW_CHAT,
        NO_TOPIC,
        NO_MARKUP
    }

    TelegramSender(ChannelConfig config, ChannelContext context) {
        this.config = config;
        this.context = context;
    }

    @Override
    public Future<Outcome> send(Message message) {
        return config.has(TelegramKind.CHAT_ID)
                ? post(TelegramText.of(message), EnumSet.noneOf(Remedy.class))
                : Future.succeededFuture(new Outcome.Retry(
                        "no chat is linked yet; send the channel's link code to the bot, then link it"));
    }

    private Future<Outcome> post(TelegramText text, Set<Remedy> tried) {
        return TelegramKind.call(config, context, "sendMessage", parameters(text, tried))
                .compose(reply -> {
                    String description = Outcomes.member(reply, "description");
                    long newChat = hint(reply, "migrate_to_chat_id");
                    if (newChat != 0 && tried.add(Remedy.NEW_CHAT)) {
                        config = config.with(TelegramKind.CHAT_ID, String.valueOf(newChat));
                        // If saving fails, Telegram names the new chat again next time.
                        return context.save(config).transform(saved -> post(text, tried));
                    }
                    boolean topicGone = config.has(TelegramKind.THREAD_ID)
                            && TOPIC_GONE.matcher(description).find();
                    if ((topicGone && tried.add(Remedy.NO_TOPIC))
                            || (description.contains("parse entities") && tried.add(Remedy.NO_MARKUP))) {
                        return post(text, tried);
                    }
                    return Future.succeededFuture(outcome(reply, description));
                });
    }

    private JsonObject parameters(TelegramText text, Set<Remedy> tried) {
        String chat = config.text(TelegramKind.CHAT_ID);
        JsonObject json = JsonObject.of("link_preview_options", JsonObject.of("is_disabled", true))
                .put("chat_id", chat.startsWith("@") ? chat : config.number(TelegramKind.CHAT_ID));
        if (config.has(TelegramKind.THREAD_ID) && !tried.contains(Remedy.NO_TOPIC)) {
            json.put("message_thread_id", config.number(TelegramKind.THREAD_ID));
        }
        return tried.contains(Remedy.NO_MARKUP)
                ? json.put("text", text.plain())
                : json.put("text", text.html()).put("parse_mode", "HTML");
    }

    private static Outcome outcome(HttpReply reply, String description) {
        long waitSeconds = hint(reply, "retry_after");
        if (waitSeconds > 0) {
            return Outcomes.retryAfter(TimeUnit.SECONDS.toMillis(waitSeconds), reply, description);
        }
        return reply.isSuccess() && Outcomes.member(reply, "ok").equals("false")
                ? Outcomes.retry(reply, description)
                : Outcomes.brokenIf(CHAT_GONE.matcher(description).matches(), reply, description);
    }

    private static long hint(HttpReply reply, String name) {
        return Outcomes.json(reply).getValue("parameters") instanceof JsonObject hints
                        && hints.getValue(name) instanceof Number number
                ? number.longValue()
                : 0;
    }
}
