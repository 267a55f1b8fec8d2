package io.pingwheel.load;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** The members of the API's check object that load tests need. Read as a stream: a list runs to 100 MB. */
record Check(String name, URI pingUrl, String uuid, long pingCount) {
    private static final JsonFactory JSON = new JsonFactory();

    static Check read(InputStream body) throws IOException {
        try (JsonParser parser = JSON.createParser(body)) {
            parser.nextToken();
            return readObject(parser);
        }
    }

    /** Reads {@code {"checks": [...]}}. */
    static List<Check> readList(InputStream body) throws IOException {
        List<Check> checks = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(body)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                parser.nextToken();
                if (parser.currentName().equals("checks")) {
                    while (parser.nextToken() == JsonToken.START_OBJECT) {
                        checks.add(readObject(parser));
                    }
                } else {
                    parser.skipChildren();
                }
            }
        }
        return checks;
    }

    private static Check readObject(JsonParser parser) throws IOException {
        String name = "";
        String pingUrl = "";
        String uuid = "";
        long pingCount = 0;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            parser.nextToken();
            switch (parser.currentName()) {
                case "name" -> name = parser.getText();
                case "ping_url" -> pingUrl = parser.getText();
                case "uuid" -> uuid = parser.getText();
                case "n_pings" -> pingCount = parser.getLongValue();
                default -> parser.skipChildren();
            }
        }
        if (pingUrl.isEmpty()) {
            throw new BenchmarkFailure("a check came without its ping_url: use a read-write API key");
        }
        // Older Healthchecks releases have no uuid member, but their ping URLs end in it.
        String id = uuid.isEmpty() ? pingUrl.substring(pingUrl.lastIndexOf('/') + 1) : uuid;
        return new Check(name, URI.create(pingUrl), id, pingCount);
    }
}
