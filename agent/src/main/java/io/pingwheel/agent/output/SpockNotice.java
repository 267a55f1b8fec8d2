package io.pingwheel.agent.output;

import io.pingwheel.agent.probe.ChannelCall;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.ProbeAttempt;
import io.pingwheel.agent.probe.ProbeResult;
import io.pingwheel.agent.probe.SpockCheck;
import java.io.IOException;
import java.util.Optional;

/** Tells a channel of Spock, once, that a probe has become unhealthy, or that it has recovered. */
public record SpockNotice(Change change, Receiver receiver, String module, String template) implements Output {
    /** The change that is reported. */
    public enum Change {
        FAILS,
        RECOVERS
    }

    /** The channel that the change is reported to. */
    public sealed interface Receiver {}

    /** A custom channel. */
    public record Program(ChannelCall call) implements Receiver {}

    /** Spock's built-in Slack channel. Without a status or a colour, it uses those that suit the change. */
    public record Chat(Slack slack, Optional<String> status, Optional<String> color) implements Receiver {}

    @Override
    public boolean wants(ProbeResult result) {
        return result.isUnhealthy() != result.wasUnhealthy() && result.isUnhealthy() == (change == Change.FAILS);
    }

    @Override
    public void write(ProbeResult result) throws IOException, InterruptedException {
        boolean passing = change == Change.RECOVERS;
        SpockCheck check = new SpockCheck(
                result.probe().name(),
                module,
                result.failuresBefore() + 1,
                passing,
                result.attempt().report(),
                template);
        if (receiver instanceof Chat chat) {
            String text = template.isEmpty()
                    ? "[" + Slack.escape(check.name()) + "] " + chat.status().orElse(passing ? "Recovered" : "Failed")
                    : check.filled(Slack::escape);
            chat.slack().post(text, chat.color().orElse(passing ? "good" : "danger"), check.output());
        } else if (receiver instanceof Program program) {
            ProbeAttempt attempt = program.call().call(CommandOutput.TIMEOUT, check);
            if (!attempt.hasPassed()) {
                throw new IOException("the channel " + program.call().channel() + " failed: " + attempt.report());
            }
        }
    }
}
