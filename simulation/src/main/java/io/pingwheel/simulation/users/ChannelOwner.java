package io.pingwheel.simulation.users;

import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.simulation.cluster.SimulatedApi;
import io.pingwheel.simulation.history.ChannelHistory;
import io.pingwheel.simulation.history.Notice;
import io.pingwheel.simulation.history.Span;
import io.pingwheel.simulation.outbox.MemoryOutbox;
import io.pingwheel.simulation.world.World;
import io.pingwheel.store.channel.Outbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The person who adds channels, and then edits, mutes, disables, enables and deletes them. */
public final class ChannelOwner {
    private static final int CHANNELS_MAX = 4;

    private final World world;
    private final MemoryOutbox outbox;
    private final Providers providers;
    private final List<ChannelHistory> living = new ArrayList<>();

    public ChannelOwner(World world, MemoryOutbox outbox, Providers providers) {
        this.world = world;
        this.outbox = outbox;
        this.providers = providers;
    }

    public void begin() {
        add(ChannelHistory.Kind.WEBHOOK);
        add(world.pick(List.of(ChannelHistory.Kind.PAGER, ChannelHistory.Kind.PAGER, ChannelHistory.Kind.CHAT)));
        List<Consumer<ChannelHistory>> habits = world.some(
                List.of(
                        any -> add(world.pick(List.of(ChannelHistory.Kind.values()))),
                        this::edit,
                        this::mute,
                        this::disable,
                        this::loseDestination,
                        this::delete),
                0.4);
        world.scatter(world.chance(0.5) ? 0 : world.between(1, 3), () -> world.pick(habits)
                .accept(world.pick(living)));
        world.scatter(world.chance(0.5) ? 0 : world.between(1, 4), () -> providers.beginTrouble(world.pick(living)));
    }

    public void readGivenUp() {
        living.forEach(this::readGivenUp);
    }

    private void add(ChannelHistory.Kind kind) {
        List<ChannelHistory> all = world.history().channels;
        if (all.size() < CHANNELS_MAX) {
            ChannelHistory channel = new ChannelHistory(all.size(), kind);
            all.add(channel);
            living.add(channel);
            world.tell(() -> "A person adds the channel " + channel.name());
            outbox.add(
                    SimulatedApi.PROJECT_ID,
                    switch (kind) {
                        case WEBHOOK -> "webhook";
                        case PAGER -> "pd";
                        case CHAT -> "mattermost";
                    },
                    channel.name());
        }
    }

    private void edit(ChannelHistory channel) {
        world.tell(() -> "A person edits " + channel.name());
        outbox.edit(idOf(channel));
    }

    private void mute(ChannelHistory channel) {
        AlertEvent event = world.pick(List.of(AlertEvent.DOWN, AlertEvent.UP));
        Span span = nextSeconds();
        channel.muted.add(span);
        world.tell(() -> "A person mutes " + event.wireName() + " on " + channel.name() + " until "
                + Span.seconds(span.untilMs()));
        outbox.mute(idOf(channel), Set.of(event));
        world.queue().at(span.untilMs(), () -> outbox.mute(idOf(channel), Set.of()));
    }

    private void disable(ChannelHistory channel) {
        Span span = nextSeconds();
        channel.disabled.add(span);
        world.tell(() -> "A person disables " + channel.name());
        outbox.disable(idOf(channel));
        world.queue().at(span.untilMs(), () -> {
            world.tell(() -> "A person enables " + channel.name());
            outbox.enable(idOf(channel));
            maybeSendAgain(channel);
        });
    }

    /** The provider says that the destination is gone, until the owner gives the channel another. */
    private void loseDestination(ChannelHistory channel) {
        Span span = nextSeconds();
        channel.disabled.add(span);
        providers.beginTrouble(channel, ChannelHistory.Reply.GONE, span.untilMs());
        world.queue().at(span.untilMs(), () -> {
            edit(channel);
            maybeSendAgain(channel);
        });
    }

    private void maybeSendAgain(ChannelHistory channel) {
        if (living.contains(channel) && world.chance(0.5)) {
            readGivenUp(channel);
            long count = outbox.sendAgain(idOf(channel));
            world.tell(() -> "A person sends " + count + " given-up alerts of " + channel.name() + " again");
        }
    }

    private void delete(ChannelHistory channel) {
        if (living.size() > 1) {
            readGivenUp(channel);
            living.remove(channel);
            channel.deletedMs = world.nowMs();
            world.tell(() -> "A person deletes " + channel.name());
            outbox.delete(idOf(channel));
        }
    }

    private void readGivenUp(ChannelHistory channel) {
        for (Outbox.Entry entry : outbox.givenUp(idOf(channel))) {
            if (!entry.alert().event().isAboutChannel()) {
                Notice notice =
                        Providers.notice(entry.alertId(), entry.settings().name(), entry.alert());
                channel.givenUp.add(new ChannelHistory.GivenUp(notice, world.nowMs()));
                world.tell(() -> channel.name() + " has given up " + notice);
            }
        }
    }

    private Span nextSeconds() {
        return new Span(world.nowMs(), world.nowMs() + world.between(1000, 12_000));
    }

    private static long idOf(ChannelHistory channel) {
        return Providers.channelId(channel.number);
    }
}
