package io.pingwheel.agent.format;

import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.output.Slack;
import io.pingwheel.agent.output.SpockNotice;
import io.pingwheel.agent.probe.ChannelCall;
import io.pingwheel.agent.probe.Command;
import io.pingwheel.agent.probe.Template;
import io.pingwheel.core.config.Node;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One entry of Spock's {@code channels}. */
record SpockChannel(String name, Node.Mapping keys) {
    private static final Set<String> KEYS =
            Set.of("params", "template", "custom", "command", "code", "slack", "github", "github.com");

    SpockChannel {
        keys.allow(KEYS);
    }

    /** The reason why the channel is not run, if its code would have to be fetched from a remote repository. */
    Optional<String> refusal() {
        return keys.find("github")
                .or(() -> keys.find("github.com"))
                .map(source -> "the channel " + name + " is refused, since its code is in a remote repository; "
                        + "save the file on this host and name it under custom");
    }

    ChannelCall call(List<String> arguments) {
        refusal().ifPresent(reason -> {
            throw keys.place().mistake(reason);
        });
        Node program = keys.find("custom").or(() -> keys.find("command")).orElseThrow(() -> keys.place()
                .mistake("the channel " + name + " needs custom, or command and code"));
        return new ChannelCall(
                name,
                Command.shell(List.of("bash"), Template.receiving(program.text()), Path.of(".")),
                text("code"),
                arguments);
    }

    SpockNotice notice(SpockNotice.Change change, String module) {
        List<String> params = Flags.words(text("params"));
        boolean isSlack = keys.values().containsKey("slack")
                || text("custom").equals("slack")
                || (name.equals("slack")
                        && Set.of("params", "template")
                                .containsAll(keys.values().keySet()));
        return new SpockNotice(
                change, isSlack ? chat(params) : new SpockNotice.Program(call(params)), module, text("template"));
    }

    private SpockNotice.Receiver chat(List<String> params) {
        Node.Mapping flags = Flags.read(
                params, keys.find("params").orElse(keys).place(), Set.of("webhook", "channel", "status", "color"));
        Slack slack = new Slack(
                flags.require("webhook").as(Url::parse),
                flags.find("channel").map(Node::text).orElse(""));
        return new SpockNotice.Chat(
                slack, flags.find("status").map(Node::text), flags.find("color").map(Node::text));
    }

    private String text(String key) {
        return keys.find(key).map(Node::text).orElse("");
    }
}
