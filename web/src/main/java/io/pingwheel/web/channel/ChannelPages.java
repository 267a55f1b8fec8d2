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
                Page.get(CHANNELS + "/:channel", Page.Needs.READ_ONLY, request -> find(request)
                        .compose(channel -> show(request, channel))),
                action("test", (request, channel) -> test(deliveries, request, channel)),
                action("link", this::link),
                action("resend", this::sendAgain),
                action("enable", (request, channel) -> setDisabled(request, channel, false)),
                action("disable", (request, channel) -> setDisabled(request, channel, true)),
                action("delete", this::delete));
    }

    /** A failure needs no notice, because the channel's page shows it as the last error. */
    static Future<Void> test(DeliveryService deliveries, PageRequest request, Channel channel) {
        return deliveries
                .test(request.caller(), channel)
                .compose(attempt -> attempt.result() == DeliveryLog.Result.DELIVERED
                        ? request.redirect(
                                path(request, channel), "The test was delivered in " + attempt.durationMs() + " ms.")
                        : request.redirect(path(request, channel)));
    }

    static Future<Void> done(PageRequest request, AuditAction action, Channel channel) {
        return request.done(action, ChannelService.displayName(channel), path(request, channel));
    }

    private Page action(String name, BiFunction<PageRequest, Channel, Future<Void>> handler) {
        return Page.post(CHANNELS + "/:channel/" + name, Page.Needs.MEMBER, request -> find(request)
                .compose(channel -> handler.apply(request, channel)));
    }

    private Future<Void> list(PageRequest request) {
        return channels.list(request.projectId())
                .compose(all -> views(request, all))
                .compose(views -> request.show("channel/list", views));
    }

    private Future<Void> show(PageRequest request, Channel channel) {
        String asked = request.form().text("before");
        long before = asked.matches("\\d{1,18}") ? Long.parseLong(asked) : 0;
        String code = channels.pendingLink(channel)
                .map(linking -> linking.instructions().getString("link_code"))
                .orElse("");
        Future<ChannelView> view = views(request, List.of(channel))
                .map(found -> found.stream().findFirst().orElseThrow(Refusal::notFound));
        return view.compose(shown -> deliveries
                .attempts(channel, before == 0 ? Long.MAX_VALUE : before, LOG_PAGE_SIZE)
                .compose(log -> deliveries
                        .givenUpAmong(channel, log)
                        .compose(givenUp -> request.show(
                                "channel/show", new Details(shown, code, request.form(), log, givenUp, before)))));
    }

    /** A channel that is deleted meanwhile is left out. */
    private Future<List<ChannelView>> views(PageRequest request, List<Channel> wanted) {
        return deliveries.health(request.projectId()).map(health -> wanted.stream()
                .flatMap(channel -> Stream.ofNullable(health.get(channel.id()))
                        .map(found -> ChannelView.of(
                                channel, channels.pendingLink(channel).isPresent(), found)))
                .toList());
    }

    private Future<Void> link(PageRequest request, Channel channel) {
        return request.submit(
                () -> deliveries
                        .link(request.caller(), channel)
                        .compose(linked -> done(request, DeliveryService.LINKED, linked)),
                () -> show(request, channel));
    }

    private Future<Void> sendAgain(PageRequest request, Channel channel) {
        Optional<UUID> alert = request.form().has("alert")
                ? Optional.of(Optional.ofNullable(Uuids.parse(request.form().text("alert")))
                        .orElseThrow(() -> new Refusal(Refusal.Kind.MALFORMED, "the alert's id is malformed")))
                : Optional.empty();
        return deliveries
                .sendAgain(request.caller(), channel, alert)
                .compose(count -> done(request, DeliveryService.sentAgain(count), channel));
    }

    private Future<Void> setDisabled(PageRequest request, Channel channel, boolean disabled) {
        return channels.setDisabled(request.caller(), channel.uuid(), disabled)
                .compose(saved -> done(request, disabled ? ChannelService.DISABLED : ChannelService.ENABLED, saved));
    }

    private Future<Void> delete(PageRequest request, Channel channel) {
        String list = request.project().path("/channels");
        return channels.delete(request.caller(), channel.uuid())
                .compose(deleted -> request.done(ChannelService.DELETED, ChannelService.displayName(deleted), list));
    }

    private Future<Channel> find(PageRequest request) {
        return channels.get(request.projectId(), request.pathUuid("channel"));
    }

    private static String path(PageRequest request, Channel channel) {
        return request.project().path("/channels/" + channel.uuid());
    }
}
