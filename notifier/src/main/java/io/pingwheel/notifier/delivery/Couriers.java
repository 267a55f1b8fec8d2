package io.pingwheel.notifier.delivery;

import io.pingwheel.core.alert.Rate;
import io.pingwheel.core.check.Check;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.notifier.vapid.VapidKey;
import io.pingwheel.outbound.GuardedHttp;
import io.pingwheel.outbound.GuardedResolver;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.Channels;
import io.pingwheel.store.check.CheckLog;
import io.pingwheel.store.check.CheckReader;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.store.time.EventLoopScheduler;
import io.pingwheel.store.time.Scheduler;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;

/** Opens channels for sending. It holds the connections that they share, and belongs to one event loop. */
public final class Couriers {
    private static final Duration SEND_TIME_MAX = Duration.ofSeconds(15);

    private final Vertx vertx;
    private final Sql sql;
    private final NotifierOptions options;
    private final GuardedResolver resolver;
    private final GuardedHttp http;
    private final Scheduler scheduler;

    public Couriers(Vertx vertx, Sql sql, NotifierOptions options) {
        this.vertx = vertx;
        this.sql = sql;
        this.options = options;
        resolver = GuardedResolver.system(vertx, options.guard());
        http = new GuardedHttp(vertx, resolver, options.proxy(), SEND_TIME_MAX);
        scheduler = new EventLoopScheduler(vertx.getOrCreateContext());
    }

    /** If this process cannot use the channel, every send is a retry, so the alerts wait for a process that can. */
    public Courier open(Channel channel) {
        try {
            ChannelKind kind = ChannelKinds.named(channel.kind())
                    .orElseThrow(
                            () -> new IllegalStateException("this release has no " + channel.kind() + " channels"));
            ChannelConfig config = ChannelConfig.stored(channel.config(options.secrets()));
            return new Courier(
                    kind.sender(config, context(channel)),
                    kind.rate(config),
                    kind.digests(),
                    text -> config.hideSecrets(kind, text),
                    scheduler);
        } catch (RuntimeException e) {
            return new Courier(message -> Future.failedFuture(e), Rate.UNLIMITED, false, text -> text, scheduler);
        }
    }

    public ChannelContext context(Channel channel) {
        return new OneChannel(channel);
    }

    public void close() {
        http.close();
    }

    private final class OneChannel implements ChannelContext {
        private final Channel channel;

        OneChannel(Channel channel) {
            this.channel = channel;
        }

        @Override
        public Vertx vertx() {
            return vertx;
        }

        @Override
        public GuardedHttp http() {
            return http.forProject(channel.projectId());
        }

        @Override
        public GuardedResolver resolver() {
            return resolver.forProject(channel.projectId());
        }

        @Override
        public NotifierOptions options() {
            return options;
        }

        @Override
        public Future<VapidKey> pushKey() {
            return VapidKey.load(sql, options.secrets());
        }

        @Override
        public Future<Void> save(ChannelConfig corrected) {
            return Channels.replaceConfig(sql, channel, channel.withConfig(options.secrets(), corrected.toJson()));
        }

        @Override
        public Future<Optional<Check>> check(UUID uuid) {
            return new CheckReader(sql).byUuid(uuid);
        }

        @Override
        public Future<Optional<Buffer>> body(Check check, long pingNumber) {
            return new CheckLog(sql).body(check, pingNumber);
        }
    }
}
