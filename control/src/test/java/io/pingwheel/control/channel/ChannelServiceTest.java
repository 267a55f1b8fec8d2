package io.pingwheel.control.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.change.Caller;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.control.support.TestControl.Audited;
import io.pingwheel.control.support.TestControl.TestProject;
import io.pingwheel.notifier.ChannelKinds;
import io.pingwheel.notifier.channel.ChannelKind;
import io.pingwheel.store.channel.Channel;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ChannelServiceTest {
    private static final ChannelKind WEBHOOK = ChannelKinds.named("webhook").orElseThrow();
    private static final String URL = "http://127.0.0.1:1/hook";

    @AutoClose
    private final TestControl control = new TestControl();

    private final ChannelService channels = control.services().channels();
    private final DeliveryService deliveries = control.services().deliveries();
    private final TestProject project = control.newProject();

    @Test
    void dashboardLogsAnUnnamedChannelUnderItsKind() {
        Caller caller = project.onDashboard();
        Channel channel = create(caller);
        control.call(() -> deliveries.sendAgain(caller, channel, Optional.empty()));
        control.call(() -> channels.setDisabled(caller, channel.uuid(), true));
        control.call(() -> channels.setDisabled(caller, channel.uuid(), false));
        control.call(() -> channels.update(caller, channel.uuid(), edit("Ops", Map.of())));
        control.call(() -> channels.delete(caller, channel.uuid()));

        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(caller, "Added the channel", "Webhook"),
                        Audited.by(caller, "Queued 0 alerts again for the channel", "Webhook"),
                        Audited.by(caller, "Disabled the channel", "Webhook"),
                        Audited.by(caller, "Enabled the channel", "Webhook"),
                        Audited.by(caller, "Saved the channel", "Ops"),
                        Audited.by(caller, "Deleted the channel", "Ops"));
    }

    @Test
    void apiLogsAChannelUnderItsOwnName() {
        Caller caller = project.throughApi("name");
        Channel channel = create(caller);
        control.call(() -> channels.update(caller, channel.uuid(), edit("Ops", Map.of())));
        control.call(() -> deliveries.sendAgain(caller, channel, Optional.empty()));
        control.call(() -> channels.delete(caller, channel.uuid()));

        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(caller, "Created the channel", ""),
                        Audited.by(caller, "Changed the channel", "Ops"),
                        Audited.by(caller, "Sent alerts again through the channel", ""),
                        Audited.by(caller, "Deleted the channel", "Ops"));
    }

    @Test
    void refusedSettingNamesItsFieldAndLeavesNoEntry() {
        Channel channel = create(project.onDashboard());

        Refusal refusal = control.refusal(
                () -> channels.update(project.onDashboard(), channel.uuid(), edit("Ops", Map.of("url", ""))));

        assertThat(refusal.field()).isEqualTo("config.url");
        assertThat(refusal.reason()).isEqualTo("is required, unless url_down or url_up is given");
        assertThat(control.call(() -> channels.get(project.id(), channel.uuid()))
                        .name())
                .isEmpty();
        assertThat(control.auditLog(project.id())).hasSize(1);
    }

    @Test
    void onlyNewSettingsEnableADisabledChannel() {
        Caller caller = project.onDashboard();
        Channel channel = create(caller);
        control.call(() -> channels.setDisabled(caller, channel.uuid(), true));

        Channel renamed = control.call(() -> channels.update(caller, channel.uuid(), edit("Ops", Map.of())));
        Channel moved =
                control.call(() -> channels.update(caller, channel.uuid(), edit("Ops", Map.of("url", URL + "2"))));

        assertThat(renamed.disabled()).isEqualTo("disabled by a user");
        assertThat(moved.disabled()).isNull();
    }

    @Test
    void editDoesNotPrintItsSettings() {
        assertThat(edit("Ops", Map.of("url", URL)).toString()).contains("url").doesNotContain(URL);
    }

    private Channel create(Caller caller) {
        return control.call(() -> channels.create(caller, WEBHOOK, edit("", Map.of("url", URL)), false));
    }

    private static ChannelEdit edit(String name, Map<String, Object> config) {
        return ChannelEdit.of(name, List.of(), new ChannelEdit.Config(config));
    }
}
