package io.pingwheel.notifier.kinds.telegram;

import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.Linking;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.outbound.HttpReply;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * Finds the chat in which a channel's code was sent to its bot.
 *
 * <p>A bot has one queue of updates, and reading past an update deletes it, along with any code for another channel.
 * So the queue is only looked at. When a full page hides the rest, updates are dropped up to the first recent code.
 */
record ChatLinking(ChannelConfig config, Duration patience) implements Linking {
    private static final Pattern ANY_CODE = Pattern.compile("pw-[0-9a-f]{32}");
    private static final Duration CODE_KEPT = Duration.ofMinutes(15);
    private static final int PAGE_MAX = 100;
    private static final long POLL_MS = 500;

    static String newCode() {
        return "pw-" + UUID.randomUUID().toString().replace("-", "");
    }

    @Override
    public JsonObject instructions() {
        return JsonObject.of(
                "link_code",
                code(),
                "link_help",
                "Send \"/start " + code() + "\" to your bot. In a group, topic or channel, add the bot and send"
                        + " \"/start@<the bot's username> " + code() + "\" there. Then call POST channels/<id>/link.");
    }

    @Override
    public Future<JsonObject> attempt(ChannelContext context) {
        return new Search(context).look(0, PAGE_MAX);
    }

    private String code() {
        return config.text(TelegramKind.LINK_CODE);
    }

    /** The part of an update that matters here. The message is empty for other sorts of update. */
    private record Update(long id, JsonObject message) {
        static Update of(Object item) {
            JsonObject json = (JsonObject) item;
            return new Update(
                    json.getLong("update_id"),
                    json.getJsonObject("message", json.getJsonObject("channel_post", new JsonObject())));
        }

        String text() {
            return message.getString("text", "");
        }

        boolean holdsRecentCode() {
            return ANY_CODE.matcher(text()).find()
                    && message.getLong("date", 0L)
                            > Instant.now().minus(CODE_KEPT).getEpochSecond();
        }

        /** An ordinary reply has a thread id too, so the id is kept only for a message in a topic. */
        JsonObject settings() {
            return new JsonObject()
                    .put(
                            TelegramKind.CHAT_ID.name(),
                            message.getJsonObject("chat").getLong("id"))
                    .put(
                            TelegramKind.THREAD_ID.name(),
                            message.getBoolean("is_topic_message", false)
                                    ? message.getLong("message_thread_id")
                                    : null);
        }
    }

    private final class Search {
        private final ChannelContext context;
        private final long untilNanos = System.nanoTime() + patience.toNanos();

        Search(ChannelContext context) {
            this.context = context;
        }

        /** An offset of 0 deletes nothing. */
        Future<JsonObject> look(long offset, int limit) {
            JsonObject parameters = JsonObject.of(
                    "offset", offset, "limit", limit, "allowed_updates", JsonArray.of("message", "channel_post"));
            return TelegramKind.call(config, context, "getUpdates", parameters).compose(reply -> {
                if (Outcomes.json(reply).getValue("result") instanceof JsonArray page) {
                    return read(page.stream().map(Update::of).toList(), limit);
                }
                if (reply.isSuccess() && limit > 1) {
                    // Long messages have made the page longer than the part of a reply that is read.
                    return look(0, limit / 2);
                }
                return refused(reply, limit);
            });
        }

        private Future<JsonObject> read(List<Update> page, int limit) {
            Optional<Update> ours = page.stream()
                    .filter(update -> update.text().contains(code()))
                    .findFirst();
            if (ours.isPresent()) {
                return Future.succeededFuture(ours.get().settings());
            }
            if (page.size() < limit) {
                return again(limit, "the bot has not received the link code; send it, then try again");
            }
            List<Update> spent =
                    page.stream().takeWhile(update -> !update.holdsRecentCode()).toList();
            if (spent.isEmpty()) {
                return Future.failedFuture("the bot's unread messages wait behind another channel's code; try again in "
                        + CODE_KEPT.toMinutes() + " minutes, or set chat_id");
            }
            return timeIsUp()
                    ? Future.failedFuture("the bot has many unread messages; try again")
                    : look(spent.get(spent.size() - 1).id() + 1, limit);
        }

        private Future<JsonObject> refused(HttpReply reply, int limit) {
            String description = Outcomes.member(reply, "description");
            if (reply.status() != 409) {
                return Future.failedFuture("Telegram gave no updates: " + Outcomes.reason(reply, description));
            }
            return description.contains("webhook")
                    ? Future.failedFuture("the bot has a webhook, which gets its messages instead;"
                            + " remove it with Telegram's deleteWebhook and send the code again, or set chat_id")
                    : again(limit, "another program is reading the bot's messages; stop it, or set chat_id");
        }

        private Future<JsonObject> again(int limit, String otherwise) {
            return timeIsUp()
                    ? Future.failedFuture(otherwise)
                    : context.vertx().timer(POLL_MS).compose(fired -> look(0, limit));
        }

        private boolean timeIsUp() {
            return System.nanoTime() - untilNanos >= 0;
        }
    }
}
