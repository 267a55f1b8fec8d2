package io.pingwheel.web.channel;

import io.pingwheel.control.Control;
import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.channel.DeliveryService;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Uuids;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.store.channel.DeliveryLog;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Lists channels, shows what became of one's alerts, and acts on it. */
public final class ChannelPages {
    private static final String CHANNELS = "/p/:project/channels";
    private static final int LOG_PAGE_SIZE = 50;

    private final ChannelService channels;
    private final DeliveryService deliveries;

    /**
     * One channel with a page of its log.
     *
     * @param linkCode what its user has yet to send to the provider, or empty
     * @param givenUp the alerts in the log that can be sent again
     * @param before the number that the page of the log ends before, or 0 for the newest
     */
    public record Details(
            ChannelView channel,
            String linkCode,
            Form form,
            List<DeliveryLog.Logged> log,
            Set<UUID> givenUp,
            long before) {
        public boolean hasOlder() {
            return log.size() == LOG_PAGE_SIZE && log.get(LOG_PAGE_SIZE - 1).number() > 1;
        }
    }

    public ChannelPages(Control control) {
        channels = control.channels();
        deliveries = control.deliveries();
    }

    public List<Page> pages() {
        return List.of(
                Page.get(CHANNELS, Page.Needs.READ_ONLY, this::list),
                Page.get(CHANNELS + "/:channel", Page.Needs.READ_ONLY, visit -> find(visit)
                        .compose(channel -> show(visit, channel))),
                action("test", (visit, channel) -> test(deliveries, visit, channel)),
                action("link", this::link),
                action("resend", this::sendAgain),
                action("enable", (visit, channel) -> setDisabled(visit, channel, false)),
                action("disable", (visit, channel) -> setDisabled(visit, channel, true)),
                action("delete", this::delete));
    }

    /** A failure needs no notice, because the channel's page shows it as the last error. */
    static Future<Void> test(DeliveryService deliveries, PageRequest visit, Channel channel) {
        return deliveries
                .test(visit.caller(), channel)
                .compose(attempt -> attempt.result() == DeliveryLog.Result.DELIVERED
                        ? visit.redirect(
                                path(visit, channel), "The test was delivered in " + attempt.durationMs() + " ms.")
                        : visit.redirect(path(visit, channel)));
    }

    static Future<Void> done(PageRequest visit, AuditAction action, Channel channel) {
        return visit.done(action, ChannelService.displayName(channel), path(visit, channel));
    }

    private Page action(String name, BiFunction<PageRequest, Channel, Future<Void>> handler) {
        return Page.post(CHANNELS + "/:channel/" + name, Page.Needs.MEMBER, visit -> find(visit)
                .compose(channel -> handler.apply(visit, channel)));
    }

    private Future<Void> list(PageRequest visit) {
        return channels.list(visit.projectId())
                .compose(all -> views(visit, all))
                .compose(views -> visit.show("channel/list", views));
    }

    private Future<Void> show(PageRequest visit, Channel channel) {
        String asked = visit.form().text("before");
        long before = asked.matches("\\d{1,18}") ? Long.parseLong(asked) : 0;
        String code = channels.pendingLink(channel)
                .map(linking -> linking.instructions().getString("link_code"))
                .orElse("");
        Future<ChannelView> view = views(visit, List.of(channel))
                .map(found -> found.stream().findFirst().orElseThrow(Refusal::notFound));
        return view.compose(shown -> deliveries
                .attempts(channel, before == 0 ? Long.MAX_VALUE : before, LOG_PAGE_SIZE)
                .compose(log -> deliveries
                        .givenUpAmong(channel, log)
                        .compose(givenUp -> visit.show(
                                "channel/show", new Details(shown, code, visit.form(), log, givenUp, before)))));
    }

    /** A channel that is deleted meanwhile is left out. */
    private Future<List<ChannelView>> views(PageRequest visit, List<Channel> wanted) {
        return deliveries.health(visit.projectId()).map(health -> wanted.stream()
                .flatMap(channel -> Stream.ofNullable(health.get(channel.id()))
                        .map(found -> ChannelView.of(
                                channel, channels.pendingLink(channel).isPresent(), found)))
                .toList());
    }

    private Future<Void> link(PageRequest visit, Channel channel) {
        return visit.submit(
                () -> deliveries
                        .link(visit.caller(), channel)
                        .compose(linked -> done(visit, DeliveryService.LINKED, linked)),
                () -> show(visit, channel));
    }

    private Future<Void> sendAgain(PageRequest visit, Channel channel) {
        Optional<UUID> alert = visit.form().has("alert")
                ? Optional.of(Optional.ofNullable(Uuids.parse(visit.form().text("alert")))
                        .orElseThrow(() -> new Refusal(Refusal.Kind.MALFORMED, "the alert's id is malformed")))
                : Optional.empty();
        return deliveries
                .sendAgain(visit.caller(), channel, alert)
                .compose(count -> done(visit, DeliveryService.sentAgain(count), channel));
    }

    private Future<Void> setDisabled(PageRequest visit, Channel channel, boolean disabled) {
        return channels.setDisabled(visit.caller(), channel.uuid(), disabled)
                .compose(saved -> done(visit, disabled ? ChannelService.DISABLED : ChannelService.ENABLED, saved));
    }

    private Future<Void> delete(PageRequest visit, Channel channel) {
        String list = visit.project().path("/channels");
        return channels.delete(visit.caller(), channel.uuid())
                .compose(deleted -> visit.done(ChannelService.DELETED, ChannelService.displayName(deleted), list));
    }

    private Future<Channel> find(PageRequest visit) {
        return channels.get(visit.projectId(), visit.pathUuid("channel"));
    }

    private static String path(PageRequest visit, Channel channel) {
        return visit.project().path("/channels/" + channel.uuid());
    }
}
