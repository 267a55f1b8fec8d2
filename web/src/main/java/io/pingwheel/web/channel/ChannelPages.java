package io.pingwheel.web.channel;

import io.pingwheel.control.Control;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.channel.DeliveryService;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.Words;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.ChannelHealth;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Lists channels, shows what became of one's alerts, and acts on it. */
public final class ChannelPages {
    private static final String CHANNELS = "/p/:project/channels";
    private static final int LOG_PAGE = 50;

    private final Sql sql;
    private final ChannelService channels;
    private final DeliveryService deliveries;

    /** All of a project's channels. */
    public record Listed(List<ChannelView> channels) {}

    /**
     * One channel with a page of its log.
     *
     * @param linkCode what its user has yet to send to the provider, or empty
     * @param givenUp the alerts in the log that can be sent again
     * @param before the number that the page of the log ends before, or 0 for the newest
     */
    public record Shown(
            ChannelView channel,
            String linkCode,
            Form form,
            List<DeliveryLog.Logged> log,
            Set<UUID> givenUp,
            long before) {
        public boolean hasOlder() {
            return log.size() == LOG_PAGE && log.get(LOG_PAGE - 1).number() > 1;
        }
    }

    public ChannelPages(Control control) {
        sql = control.context().database();
        channels = control.get(ChannelService.class);
        deliveries = control.get(DeliveryService.class);
    }

    public List<Page> pages() {
        return List.of(
                Page.get(CHANNELS, Page.Needs.READ_ONLY, this::list),
                Page.get(CHANNELS + "/:channel", Page.Needs.READ_ONLY, visit -> find(visit)
                        .compose(channel -> show(visit, channel))),
                action("test", (visit, channel) -> test(deliveries, visit, channel)),
                action("link", this::link),
                action("resend", this::sendAgain),
                action(
                        "enable",
                        (visit, channel) -> change(visit, channel, JsonObject.of("disabled", false), "Enabled")),
                action(
                        "disable",
                        (visit, channel) -> change(visit, channel, JsonObject.of("disabled", true), "Disabled")),
                action("delete", this::delete));
    }

    /** The channel's page shows a failure, as the channel's last error. */
    static Future<Void> test(DeliveryService deliveries, PageRequest visit, Channel channel) {
        return deliveries
                .test(channel)
                .compose(attempt -> attempt.result() == DeliveryLog.Result.DELIVERED
                        ? visit.redirect(
                                path(visit, channel), "The test was delivered in " + attempt.durationMs() + " ms.")
                        : visit.redirect(path(visit, channel)));
    }

    static Future<Void> done(PageRequest visit, String action, Channel channel) {
        return visit.done(action, ChannelView.nameOf(channel), path(visit, channel));
    }

    private Page action(String name, BiFunction<PageRequest, Channel, Future<Void>> handler) {
        return Page.post(CHANNELS + "/:channel/" + name, Page.Needs.MEMBER, visit -> find(visit)
                .compose(channel -> handler.apply(visit, channel)));
    }

    private Future<Void> list(PageRequest visit) {
        return views(visit, channels.list(visit.projectId()))
                .compose(all -> visit.show("channel/list", new Listed(all)));
    }

    private Future<Void> show(PageRequest visit, Channel channel) {
        String asked = visit.form().text("before");
        long before = asked.matches("\\d{1,18}") ? Long.parseLong(asked) : 0;
        String code = ChannelKinds.named(channel.kind())
                .flatMap(kind -> kind.linking(channels.configOf(channel)))
                .map(linking -> linking.instructions().getString("link_code"))
                .orElse("");
        Future<ChannelView> view = views(visit, Future.succeededFuture(List.of(channel)))
                .map(found -> found.stream().findFirst().orElseThrow(Refusal::notFound));
        return view.compose(shown -> deliveries
                .attempts(channel, before == 0 ? Long.MAX_VALUE : before, LOG_PAGE)
                .compose(log -> ChannelHealth.givenUpAmong(sql, channel.id(), log)
                        .compose(givenUp -> visit.show(
                                "channel/show", new Shown(shown, code, visit.form(), log, givenUp, before)))));
    }

    /** A channel that is deleted meanwhile is left out. */
    private Future<List<ChannelView>> views(PageRequest visit, Future<List<Channel>> wanted) {
        return wanted.compose(
                all -> ChannelHealth.ofProject(sql, visit.projectId()).map(health -> all.stream()
                        .flatMap(channel -> Stream.ofNullable(health.get(channel.id()))
                                .map(found -> ChannelView.of(channel, channels.configOf(channel), found)))
                        .toList()));
    }

    private Future<Void> link(PageRequest visit, Channel channel) {
        return visit.submit(
                () -> deliveries
                        .findDestination(channel, channels.configOf(channel))
                        .compose(found -> change(visit, channel, JsonObject.of("config", found), "Linked")),
                () -> show(visit, channel));
    }

    private Future<Void> sendAgain(PageRequest visit, Channel channel) {
        Optional<UUID> alert = visit.form().has("alert")
                ? Optional.of(Optional.ofNullable(Uuids.parse(visit.form().text("alert")))
                        .orElseThrow(() -> new Refusal(Refusal.Kind.MALFORMED, "the alert's id is malformed")))
                : Optional.empty();
        return deliveries
                .sendAgain(channel, alert)
                .compose(count ->
                        done(visit, "Queued " + Words.count(count, "alert") + " again for the channel", channel));
    }

    private Future<Void> change(PageRequest visit, Channel channel, JsonObject request, String verb) {
        return channels.update(visit.projectId(), channel.uuid(), request)
                .compose(saved -> done(visit, verb + " the channel", saved));
    }

    private Future<Void> delete(PageRequest visit, Channel channel) {
        return channels.delete(visit.projectId(), channel.uuid())
                .compose(deleted -> visit.done(
                        "Deleted the channel",
                        ChannelView.nameOf(deleted),
                        visit.project().path("/channels")));
    }

    private Future<Channel> find(PageRequest visit) {
        return channels.get(visit.projectId(), visit.pathUuid("channel"));
    }

    private static String path(PageRequest visit, Channel channel) {
        return visit.project().path("/channels/" + channel.uuid());
    }
}
