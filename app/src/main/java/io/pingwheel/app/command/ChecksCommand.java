package io.pingwheel.app.command;

import io.pingwheel.app.client.ApiClient;
import io.pingwheel.core.Text;
import io.pingwheel.core.Words;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pingwheel checks}. */
@Command(name = "checks", description = "Lists a project's checks, the troubled ones first.")
public final class ChecksCommand extends ApiCommand implements Runnable {
    private static final List<String> ORDER = List.of("down", "grace", "up", "new", "paused");

    @Option(names = "--tag", paramLabel = "TAG", description = "Only checks with this tag. It may be repeated.")
    private List<String> tags = new ArrayList<>();

    @Option(names = "--json", description = "Prints them as the API gives them.")
    private boolean json;

    @Override
    public void run() {
        ApiClient api = client();
        String filter = tags.stream()
                .map(tag -> "&tag=" + URLEncoder.encode(tag, StandardCharsets.UTF_8))
                .collect(Collectors.joining());
        if (json) {
            AtomicBoolean first = new AtomicBoolean(true);
            api.forEachCheck(filter, check -> {
                String before = first.getAndSet(false) ? "{\"checks\": [\n" : ",\n";
                out().print(before + check.encode());
            });
            out().println(first.get() ? "{\"checks\": []}" : "\n]}");
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        api.forEachCheck(
                filter,
                check -> rows.add(List.of(
                        check.getString("status"),
                        name(check),
                        when(check.getString("last_ping")),
                        when(check.getString("next_ping")),
                        Text.oneLine(check.getString("tags")))));
        rows.sort(Comparator.comparing((List<String> row) -> ORDER.indexOf(row.get(0)))
                .thenComparing(row -> row.get(1), String.CASE_INSENSITIVE_ORDER));
        rows.add(0, List.of("STATUS", "NAME", "LAST PING", "NEXT DUE", "TAGS"));
        String format = IntStream.range(0, 4)
                .mapToObj(column -> "%-" + width(rows, column) + "s  ")
                .collect(Collectors.joining("", "", "%s"));
        rows.forEach(row -> out().println(format.formatted(row.toArray()).stripTrailing()));
    }

    private static int width(List<List<String>> rows, int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
    }

    private static String name(JsonObject check) {
        return Text.oneLine(Stream.of("name", "slug")
                .map(check::getString)
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse("(unnamed)"));
    }

    private static String when(@Nullable String time) {
        if (time == null) {
            return "-";
        }
        long aheadMs = OffsetDateTime.parse(time).toInstant().toEpochMilli() - System.currentTimeMillis();
        String length = Words.shortDuration(Math.max(1000, Math.abs(aheadMs) / 1000 * 1000))
                .replace(".0", "");
        return aheadMs > 0 ? "in " + length : length + " ago";
    }
}
