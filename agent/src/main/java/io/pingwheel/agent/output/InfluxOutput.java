package io.pingwheel.agent.output;

import io.pingwheel.agent.http.Delivery;
import io.pingwheel.agent.http.Request;
import io.pingwheel.agent.http.Url;
import io.pingwheel.agent.probe.Output;
import io.pingwheel.agent.probe.ProbeResult;
import io.pingwheel.core.Text;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Posts each result in InfluxDB's line protocol, under the names that Chaperone's dashboards expect.
 *
 * @param write the whole URL, with the database or bucket
 * @param create a request that makes the database, for when it is missing
 */
public record InfluxOutput(Url write, Optional<Url> create, Map<String, String> headers, Map<String, String> tags)
        implements Output {
    @Override
    public void write(ProbeResult result) throws IOException, InterruptedException {
        Map<String, String> all = new HashMap<>(headers);
        all.put("Content-Type", "text/plain; charset=utf-8");
        Request request = new Request("POST", write, all, line(result, tags, unit()) + "\n", false);
        try {
            Delivery.DEFAULT.send(request);
        } catch (Delivery.RefusedException e) {
            if (e.status() != 404 || create.isEmpty()) {
                throw e;
            }
            Delivery.DEFAULT.send(new Request("POST", create.get(), headers, "", false));
            Delivery.DEFAULT.send(request);
        }
    }

    private ChronoUnit unit() {
        String precision = String.valueOf(write.uri().getRawQuery()).replaceFirst("^(?:.*&)?precision=(\\w+).*", "$1");
        return switch (precision) {
            case "s", "second" -> ChronoUnit.SECONDS;
            case "ms", "millisecond" -> ChronoUnit.MILLIS;
            case "u", "us", "microsecond" -> ChronoUnit.MICROS;
            default -> ChronoUnit.NANOS;
        };
    }

    static String line(ProbeResult result, Map<String, String> defaultTags, ChronoUnit unit) {
        Map<String, String> all = new TreeMap<>(defaultTags);
        all.putAll(result.probe().tags());
        all.put("check", result.probe().name());
        StringBuilder line = new StringBuilder("check_status_code");
        all.forEach((name, value) -> {
            if (!name.isEmpty() && !value.isEmpty()) {
                line.append(',').append(escape(name)).append('=').append(escape(value));
            }
        });
        return line + " value=" + (result.attempt().hasPassed() ? 0 : 1) + "i "
                + unit.between(Instant.EPOCH, result.time());
    }

    private static String escape(String text) {
        return Text.oneLine(text).replaceAll("[\\\\,= ]", "\\\\$0");
    }
}
