package io.pingwheel.store.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.ping.Ping;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a ping's body says about its run, if it is a JSON object in CronSafe's manner. It never changes the signal.
 *
 * @param durationMs from the member "duration", in seconds; else {@link Millis#NONE}
 * @param exitStatus from "exit_code"; else {@link Ping#NO_EXIT_STATUS}
 * @param message from "error", "stderr" and "msg"; else empty
 */
public record JobReport(long durationMs, int exitStatus, String message) {
    public static final JobReport NONE = new JobReport(Millis.NONE, Ping.NO_EXIT_STATUS, "");

    private static final List<String> MESSAGE_MEMBERS = List.of("error", "stderr", "msg");
    private static final Pattern DECIMAL =
            Pattern.compile("\\d{1,12}([.,]\\d*)?|[.,]\\d+|\\d(\\.\\d+)?[eE][+-]?\\d\\d?");
    private static final double DURATION_MS_MAX = Millis.ofSeconds(10L * Timing.SECONDS_MAX);
    private static final int START_BYTES_MAX = 16;

    /** Shell scripts paste output between quotes unescaped, and {@code bc} prints {@code .5}. */
    private static final JsonFactory LENIENT = new JsonFactoryBuilder()
            .enable(
                    JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
                    JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .enable(JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    /** Reads any bytes. Of JSON that breaks off, the members before the break count. */
    public static JobReport read(byte[] body) {
        if (!opensObject(body)) {
            return NONE;
        }
        Map<String, String> members = new HashMap<>();
        boolean whole = readMembers(body, members);
        String exitCode = members.getOrDefault("exit_code", "").strip();
        return new JobReport(
                duration(members.getOrDefault("duration", ""), 1000),
                exitCode.matches("\\d{1,3}") && Integer.parseInt(exitCode) <= Ping.EXIT_STATUS_MAX
                        ? Integer.parseInt(exitCode)
                        : Ping.NO_EXIT_STATUS,
                // A stray quote ends the text early, and the whole body then says more.
                whole ? message(members) : "");
    }

    /** A decimal count of units in milliseconds, or {@link Millis#NONE} if the text is no plausible duration. */
    public static long duration(String text, int unitMs) {
        if (!DECIMAL.matcher(text.strip()).matches()) {
            return Millis.NONE;
        }
        double durationMs = Double.parseDouble(text.strip().replace(',', '.')) * unitMs;
        return durationMs > DURATION_MS_MAX ? Millis.NONE : Math.round(durationMs);
    }

    /** Looks past white space, a byte-order mark and the zero bytes of UTF-16. */
    private static boolean opensObject(byte[] body) {
        for (int i = 0; i < Math.min(body.length, START_BYTES_MAX); i++) {
            if (body[i] > ' ') {
                return body[i] == '{';
            }
        }
        return false;
    }

    private static boolean readMembers(byte[] body, Map<String, String> members) {
        try (JsonParser json = LENIENT.createParser(body)) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                JsonToken value = json.nextToken();
                if (value == JsonToken.VALUE_STRING || (value != null && value.isNumeric())) {
                    members.put(name, json.getText());
                }
                json.skipChildren();
            }
            return json.nextToken() == null;
        } catch (IOException e) {
            return false;
        }
    }

    private static String message(Map<String, String> members) {
        return MESSAGE_MEMBERS.stream()
                .map(name -> members.getOrDefault(name, ""))
                .filter(text -> !text.isBlank())
                .collect(Collectors.joining("\n"));
    }
}
