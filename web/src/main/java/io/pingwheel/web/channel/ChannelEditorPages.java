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

    private static Future<Void> choose(PageRequest request) {
        return request.show(
                "channel/kinds",
                ChannelKinds.ALL.stream()
                        .sorted(Comparator.comparing(ChannelKind::title, String.CASE_INSENSITIVE_ORDER))
                        .toList());
    }

    private Future<Void> showNew(PageRequest request) {
        Form form = new Form().set("all_checks", true);
        return show(request, ChannelForm.ofNew(kind(request), form).fill("", EnumSet.allOf(AlertEvent.class)), "");
    }

    private Future<Void> create(PageRequest request) {
        ChannelForm editor = ChannelForm.ofNew(kind(request), request.form());
        boolean forAllChecks = request.form().isOn("all_checks");
        boolean sendsTest = request.form().isOn("test");
        return request.submit(
                () -> channels.create(request.caller(), editor.kind(), editor.edit(), forAllChecks)
                        .compose(channel ->
                                sendsTest && channels.pendingLink(channel).isEmpty()
                                        ? ChannelPages.test(deliveries, request, channel)
                                        : ChannelPages.done(request, ChannelService.CREATED, channel)),
                () -> show(request, editor, ""));
    }

    private Future<Void> showStored(PageRequest request) {
        return channels.get(request.projectId(), request.pathUuid("channel"))
                .compose(channel -> show(
                        request,
                        editor(channel, new Form()).fill(channel.name(), channel.events()),
                        "/channels/" + channel.uuid()));
    }

    private Future<Void> update(PageRequest request) {
        return channels.get(request.projectId(), request.pathUuid("channel")).compose(channel -> {
            ChannelForm editor = editor(channel, request.form());
            return request.submit(
                    () -> channels.update(request.caller(), channel.uuid(), editor.edit())
                            .compose(saved -> ChannelPages.done(request, ChannelService.CHANGED, saved)),
                    () -> show(request, editor, "/channels/" + channel.uuid()));
        });
    }

    private Future<Void> show(PageRequest request, ChannelForm editor, String page) {
        Future<String> pushKey =
                editor.kind() instanceof WebPushKind ? deliveries.pushKey() : Future.succeededFuture("");
        return pushKey.compose(key -> request.show("channel/form", new View(editor, page, key)));
    }

    private ChannelForm editor(Channel channel, Form form) {
        return new ChannelForm(ChannelService.kindOf(channel), channels.configOf(channel), form);
    }

    private static ChannelKind kind(PageRequest request) {
        return ChannelKinds.named(request.path("kind")).orElseThrow(Refusal::notFound);
    }
}
