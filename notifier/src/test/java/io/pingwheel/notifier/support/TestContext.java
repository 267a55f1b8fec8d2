package io.pingwheel.notifier.support;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.net.AddressGuard;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.notifier.channel.ChannelConfig;
import io.pingwheel.notifier.channel.ChannelContext;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.NotifierOptions;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.vapid.VapidKey;
import io.pingwheel.outbound.GuardedHttp;
import io.pingwheel.outbound.GuardedResolver;
import io.pingwheel.store.channel.SecretBox;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** What a sender needs, with real connections to loopback and no database. */
public final class TestContext implements ChannelContext {
    public static final Vertx VERTX =
            Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1).setUseDaemonThread(true));
    public static final AddressGuard LOOPBACK = new AddressGuard(AddressRange.parseAll("127.0.0.0/8"));

    public static final VapidKey PUSH_KEY = VapidKey.generate();

    /** Only literal addresses resolve, so no test can reach a real provider. */
    private static final GuardedResolver RESOLVER = new GuardedResolver(
            LOOPBACK,
            host -> host.equals("localhost")
                    ? Future.succeededFuture(List.of(InetAddress.getLoopbackAddress()))
                    : Future.failedFuture("tests look up no names"));

    private static final GuardedHttp HTTP = new GuardedHttp(VERTX, RESOLVER, Optional.empty(), Duration.ofSeconds(30));

    /** What senders have saved, oldest first. */
    public final List<ChannelConfig> saved = new CopyOnWriteArrayList<>();

    public Optional<Check> check = Optional.empty();
    public Optional<Buffer> body = Optional.empty();
    public NotifierOptions options = new NotifierOptions(
            Samples.SITE,
            new SecretBox("unused"),
            LOOPBACK,
            Optional.empty(),
            Optional.empty(),
            any -> "{\"name\": \"" + any.settings().name() + "\"}");

    public static <T> T onLoop(Supplier<Future<T>> work) {
        Promise<T> result = Promise.promise();
        VERTX.runOnContext(
                ignored -> Future.succeededFuture().compose(start -> work.get()).onComplete(result));
        return result.future().await();
    }

    public void useSite(SiteRoot site) {
        options = new NotifierOptions(
                site, options.secrets(), options.guard(), options.proxy(), options.mail(), options.checkJson());
    }

    /** Validates the settings, stores and reloads them, and makes one attempt. */
    public Outcome send(ChannelKind kind, JsonObject config, Message message) {
        ChannelConfig stored = ChannelConfig.stored(
                ChannelConfig.create(kind, config, LOOPBACK).toJson());
        return onLoop(() -> kind.sender(stored, this).send(message));
    }

    @Override
    public Vertx vertx() {
        return VERTX;
    }

    @Override
    public GuardedHttp http() {
        return HTTP;
    }

    @Override
    public GuardedResolver resolver() {
        return RESOLVER;
    }

    @Override
    public NotifierOptions options() {
        return options;
    }

    @Override
    public Future<VapidKey> pushKey() {
        return Future.succeededFuture(PUSH_KEY);
    }

    @Override
    public Future<Void> save(ChannelConfig corrected) {
        saved.add(corrected);
        return Future.succeededFuture();
    }

    @Override
    public Future<Optional<Check>> check(UUID uuid) {
        return Future.succeededFuture(check);
    }

    @Override
    public Future<Optional<Buffer>> body(Check owner, long pingNumber) {
        return Future.succeededFuture(body);
    }
}
