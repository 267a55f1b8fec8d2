package io.pingwheel.simulation.users;

import io.pingwheel.core.Text;
import io.pingwheel.core.alert.Alert;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.core.alert.Cause;
import io.pingwheel.core.alert.Rate;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Outcomes;
import io.pingwheel.notifier.delivery.Courier;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.simulation.history.ChannelHistory;
import io.pingwheel.simulation.history.Notice;
import io.pingwheel.simulation.history.Span;
import io.pingwheel.simulation.world.World;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** The other ends of the channels. Each records what it receives, and answers as a web server does, well or badly. */
public final class Providers {
    private static final long ANSWER_MS_MAX = 15_000;
    private static final Rate CHAT_RATE = Rate.oneEvery(Duration.ofSeconds(2));
    private static final String CHECK_PREFIX = "check-";

    private final World world;
    private final List<ProviderFault> faults = new ArrayList<>();

    /** For a while, a provider gives one reply to all requests, or to those about one check. */
    private record ProviderFault(ChannelHistory channel, ChannelHistory.Reply reply, long untilMs, int check) {
        static final int ALL_CHECKS = -1;
    }

    public Providers(World world) {
        this.world = world;
    }

    /** The outbox numbers its channels from 1. */
    static long channelId(int number) {
        return number + 1L;
    }

    static Notice notice(UUID id, String checkName, Alert alert) {
        Notice.Event event;
        if (alert.event() == AlertEvent.DOWN) {
            event = alert.cause() instanceof Cause.Reminder ? Notice.Event.REMINDER : Notice.Event.DOWN;
        } else {
            event = alert.cause() instanceof Cause.Deleted ? Notice.Event.DELETED : Notice.Event.UP;
        }
        return new Notice(id, checkNumber(checkName), event, alert.pingNumber());
    }

    /** Makes the courier that a notifier with the given scheduler uses for the channel. */
    public Courier courier(Channel stored, Scheduler scheduler) {
        ChannelHistory channel = world.history().channels.get((int) stored.id() - 1);
        boolean forPeople = channel.kind == ChannelHistory.Kind.CHAT;
        return new Courier(
                message -> receive(channel, message, scheduler),
                forPeople ? CHAT_RATE : Rate.UNLIMITED,
                forPeople,
                text -> text,
                scheduler);
    }

    void beginTrouble(ChannelHistory channel) {
        ChannelHistory.Reply reply = world.pick(List.of(
                ChannelHistory.Reply.SERVER_ERROR,
                ChannelHistory.Reply.NOT_FOUND,
                ChannelHistory.Reply.TOO_MANY_REQUESTS,
                ChannelHistory.Reply.HANGS,
                ChannelHistory.Reply.TAKES_AND_HANGS));
        beginTrouble(channel, reply, world.nowMs() + world.between(1000, 12_000));
    }

    void beginTrouble(ChannelHistory channel, ChannelHistory.Reply reply, long untilMs) {
        int check = reply == ChannelHistory.Reply.GONE || world.chance(0.6)
                ? ProviderFault.ALL_CHECKS
                : world.pick(world.history().checks).number;
        faults.add(new ProviderFault(channel, reply, untilMs, check));
        world.tell(() -> "Until " + Span.seconds(untilMs) + ", the provider of " + channel.name() + " replies " + reply
                + (check == ProviderFault.ALL_CHECKS ? "" : " about " + CHECK_PREFIX + check));
    }

    private Future<Outcome> receive(ChannelHistory channel, Message message, Scheduler scheduler) {
        Notice notice = message.topic() instanceof Message.OfCheck topic
                ? notice(message.id(), topic.settings().name(), topic.alert())
                : null;
        ChannelHistory.Reply reply = replyOf(channel, notice == null ? ProviderFault.ALL_CHECKS : notice.check());
        boolean hangs = reply == ChannelHistory.Reply.HANGS || reply == ChannelHistory.Reply.TAKES_AND_HANGS;
        long tookMs = hangs ? ANSWER_MS_MAX : world.between(1, 100);
        long waitSeconds = reply == ChannelHistory.Reply.TOO_MANY_REQUESTS ? world.between(1, 5) : 0;
        world.tell(() -> channel.name() + " receives " + (notice == null ? message.title() : notice) + " and replies "
                + reply + ": " + Text.oneLine(message.text()));
        if (waitSeconds > 0) {
            channel.askedWaits.add(new Span(world.nowMs(), world.nowMs() + tookMs + waitSeconds * 1000));
        }
        if (notice != null) {
            channel.attempts.add(new ChannelHistory.Attempt(notice, world.nowMs(), reply, world.nowMs() + tookMs));
        } else if (message.topic() instanceof Message.Digest && reply.takes()) {
            readDigest(channel, message.text());
        }
        Promise<Outcome> outcome = Promise.promise();
        scheduler.after(tookMs, () -> {
            if (hangs) {
                outcome.fail("no answer in time");
            } else {
                outcome.complete(outcomeOf(reply, waitSeconds));
            }
        });
        return outcome.future();
    }

    private void readDigest(ChannelHistory channel, String text) {
        if (!text.contains(CHECK_PREFIX)) {
            channel.countsOnlyMs.add(world.nowMs());
        }
        text.lines().filter(line -> line.startsWith(CHECK_PREFIX)).forEach(line -> readDigestLine(channel, line));
    }

    private void readDigestLine(ChannelHistory channel, String line) {
        String name = line.substring(0, line.indexOf(' '));
        boolean down = line.startsWith(name + " is down") || line.startsWith(name + " is still down");
        channel.digestLines.add(
                new ChannelHistory.DigestLine(checkNumber(name), world.nowMs(), down, line.contains("down")));
    }

    /** A 404 is given only once, as by a proxy while the receiver restarts. */
    private ChannelHistory.Reply replyOf(ChannelHistory channel, int check) {
        for (int i = 0; i < faults.size(); i++) {
            ProviderFault fault = faults.get(i);
            if (fault.channel == channel
                    && world.nowMs() < fault.untilMs
                    && (fault.check == ProviderFault.ALL_CHECKS || fault.check == check)) {
                if (fault.reply == ChannelHistory.Reply.NOT_FOUND) {
                    faults.remove(i);
                }
                return fault.reply;
            }
        }
        return ChannelHistory.Reply.OK;
    }

    /** The product's own reading of the reply. */
    private static Outcome outcomeOf(ChannelHistory.Reply reply, long waitSeconds) {
        int status =
                switch (reply) {
                    case SERVER_ERROR -> 500;
                    case NOT_FOUND -> 404;
                    case TOO_MANY_REQUESTS -> 429;
                    case GONE -> 410;
                    default -> 200;
                };
        MultiMap headers = MultiMap.caseInsensitiveMultiMap();
        if (waitSeconds > 0) {
            headers.add("Retry-After", String.valueOf(waitSeconds));
        }
        return Outcomes.brokenIf(
                reply == ChannelHistory.Reply.GONE, new HttpReply(status, headers, Buffer.buffer()), "");
    }

    private static int checkNumber(String name) {
        return Integer.parseInt(name.substring(CHECK_PREFIX.length()));
    }
}
