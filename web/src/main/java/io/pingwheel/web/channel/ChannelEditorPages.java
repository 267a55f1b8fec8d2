package io.pingwheel.web.channel;

import io.pingwheel.control.Control;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.channel.DeliveryService;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.alert.AlertEvent;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.notifier.kinds.webpush.WebPushKind;
import io.pingwheel.store.channel.Channel;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;

/** Adds and edits channels. */
public final class ChannelEditorPages {
    private static final String CHANNELS = "/p/:project/channels";

    private final ChannelService channels;
    private final DeliveryService deliveries;

    /**
     * What the page of the form shows.
     *
     * @param page the path of the edited channel's page, below that of its project; empty for a new channel
     * @param pushKey what a browser subscribes with; empty for other kinds than Web Push
     */
    public record View(ChannelForm editor, String page, String pushKey) {}

    public ChannelEditorPages(Control control) {
        channels = control.channels();
        deliveries = control.deliveries();
    }

    public List<Page> pages() {
        return List.of(
                Page.get(CHANNELS + "/new", Page.Needs.MEMBER, ChannelEditorPages::choose),
                Page.get(CHANNELS + "/new/:kind", Page.Needs.MEMBER, this::showNew),
                Page.post(CHANNELS + "/new/:kind", Page.Needs.MEMBER, this::create),
                Page.get(CHANNELS + "/:channel/edit", Page.Needs.MEMBER, this::showStored),
                Page.post(CHANNELS + "/:channel/edit", Page.Needs.MEMBER, this::update));
    }

    private static Future<Void> choose(PageRequest visit) {
        return visit.show(
                "channel/kinds",
                ChannelKinds.ALL.stream()
                        .sorted(Comparator.comparing(ChannelKind::title, String.CASE_INSENSITIVE_ORDER))
                        .toList());
    }

    private Future<Void> showNew(PageRequest visit) {
        Form form = new Form().set("all_checks", true);
        return show(visit, ChannelForm.ofNew(kind(visit), form).fill("", EnumSet.allOf(AlertEvent.class)), "");
    }

    private Future<Void> create(PageRequest visit) {
        ChannelForm editor = ChannelForm.ofNew(kind(visit), visit.form());
        boolean forAllChecks = visit.form().isOn("all_checks");
        boolean sendsTest = visit.form().isOn("test");
        return visit.submit(
                () -> channels.create(visit.caller(), editor.kind(), editor.edit(), forAllChecks)
                        .compose(channel ->
                                sendsTest && channels.pendingLink(channel).isEmpty()
                                        ? ChannelPages.test(deliveries, visit, channel)
                                        : ChannelPages.done(visit, ChannelService.CREATED, channel)),
                () -> show(visit, editor, ""));
    }

    private Future<Void> showStored(PageRequest visit) {
        return channels.get(visit.projectId(), visit.pathUuid("channel"))
                .compose(channel -> show(
                        visit,
                        editor(channel, new Form()).fill(channel.name(), channel.events()),
                        "/channels/" + channel.uuid()));
    }

    private Future<Void> update(PageRequest visit) {
        return channels.get(visit.projectId(), visit.pathUuid("channel")).compose(channel -> {
            ChannelForm editor = editor(channel, visit.form());
            return visit.submit(
                    () -> channels.update(visit.caller(), channel.uuid(), editor.edit())
                            .compose(saved -> ChannelPages.done(visit, ChannelService.CHANGED, saved)),
                    () -> show(visit, editor, "/channels/" + channel.uuid()));
        });
    }

    private Future<Void> show(PageRequest visit, ChannelForm editor, String page) {
        Future<String> pushKey =
                editor.kind() instanceof WebPushKind ? deliveries.pushKey() : Future.succeededFuture("");
        return pushKey.compose(key -> visit.show("channel/form", new View(editor, page, key)));
    }

    private ChannelForm editor(Channel channel, Form form) {
        return new ChannelForm(ChannelService.kindOf(channel), channels.configOf(channel), form);
    }

    private static ChannelKind kind(PageRequest visit) {
        return ChannelKinds.named(visit.path("kind")).orElseThrow(Refusal::notFound);
    }
}
