package io.pingwheel.app.crontab;

import io.pingwheel.core.Text;
import io.pingwheel.core.check.CheckSettings;
import io.pingwheel.core.config.Place;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One job of a crontab.
 *
 * @param head all before the command: schedule, user and cron's own options, with their spaces
 * @param command as written, up to the first {@code %} that is not escaped
 * @param input that {@code %} and the rest
 * @param comment the one line above it, or empty
 * @param variables those that are set above it
 */
public record CronJob(
        Place place,
        String head,
        String schedule,
        ZoneId zone,
        String user,
        String command,
        String input,
        String comment,
        Map<String, String> variables) {
    /** Cron cuts a command at 1,000 bytes. */
    private static final int COMMAND_BYTES_MAX = 998;

    private static final String CURL = "curl -fs -m 10 -o /dev/null";
    private static final Set<String> PRELUDE =
            Set.of("cd", "test", "[", "[[", "command", "sleep", "umask", "export", "source", ".", "if");
    private static final Set<String> RUNNERS = Set.of(
            "nice", "ionice", "nohup", "env", "exec", "sudo", "timeout", "chronic", "flock", "sh", "bash", "python",
            "python3", "perl", "php", "node", "ruby", "then");

    /** Why the job is left as it is, if it is. The URL is as long as its own will be. */
    public Optional<String> obstacle(String sampleUrl) {
        if (schedule.equalsIgnoreCase("@reboot")) {
            return Optional.of("@reboot is no schedule");
        }
        if (command.contains(CURL)) {
            return Optional.of("it pings already");
        }
        if (!shell().matches("(.*/)?(a|ba|da|k|mk|z)?sh")) {
            return Optional.of("its SHELL is not of the Bourne family");
        }
        boolean tooLong = withPings(sampleUrl).substring(head.length()).getBytes(StandardCharsets.UTF_8).length
                > COMMAND_BYTES_MAX;
        return tooLong
                ? Optional.of("with pings it would be too long for cron; move it into a script")
                : Optional.empty();
    }

    /**
     * The line with pings. The command runs in a shell of its own, so that its {@code exit}, {@code &} or {@code #} means what
     * it did. The start is sent beside it, and so neither delays it nor reads its input.
     */
    public String withPings(String pingUrl) {
        String url = quoted(pingUrl).replace("%", "\\%");
        String path = variables.getOrDefault("PATH", "/usr/bin");
        String curl = (":" + path + ":").contains(":/usr/bin:") ? CURL : "PATH=$PATH:/usr/bin:/usr/local/bin " + CURL;
        return head + curl + " " + url + "/start & " + quoted(shell()) + " -c " + quoted(command) + "; s=$?; wait; "
                + curl + " --retry 5 " + url + "/$s; exit $s" + input;
    }

    /** Its comment, or else its program. The rest of a command may hold a password. */
    public String name() {
        if (!comment.isEmpty()) {
            return Text.start(comment, CheckSettings.NAME_LENGTH_MAX);
        }
        return Stream.of(command.split("&&|\\|\\||[;|(){}]"))
                .map(part -> List.of(part.strip().split("\\s+")))
                .filter(words -> !PRELUDE.contains(words.get(0)))
                .flatMap(List::stream)
                .filter(word -> word.matches("[\\p{L}./~$][\\p{L}\\p{N}_./~$-]*") && !word.endsWith(".lock"))
                .map(word -> word.substring(word.lastIndexOf('/') + 1))
                .filter(word -> !word.isEmpty() && !RUNNERS.contains(word))
                .findFirst()
                .map(word -> Text.start(word, CheckSettings.NAME_LENGTH_MAX))
                .orElse("Cron job");
    }

    private String shell() {
        return variables.getOrDefault("SHELL", "/bin/sh");
    }

    /** Without a backslash, to which some crons give a meaning of their own. */
    private static String quoted(String text) {
        return text.matches("[\\w:/.-]+") ? text : "'" + text.replace("'", "'\"'\"'") + "'";
    }
}
