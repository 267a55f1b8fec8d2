package io.pingwheel.agent.http;

import io.pingwheel.core.Text;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** One request. An insecure one takes any certificate. */
public record Request(String method, Url url, Map<String, String> headers, String body, boolean insecure) {
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS");

    /** Throws {@link IllegalArgumentException} with the cause. */
    public Request {
        if (!METHODS.contains(method)) {
            throw new IllegalArgumentException(
                    "the method must be one of " + String.join(", ", new TreeSet<>(METHODS)));
        }
        headers.forEach((name, value) -> {
            if (!name.matches("[\\w!#$%&'*+.^`|~-]+") || !Text.oneLine(value).equals(value)) {
                throw new IllegalArgumentException("a header needs a name without spaces and a value of one line");
            }
        });
    }

    public static Request get(Url url) {
        return new Request("GET", url, Map.of(), "", false);
    }

    public static Request post(Url url, String contentType, String body) {
        return new Request("POST", url, Map.of("Content-Type", contentType), body, false);
    }

    /** Headers may hold credentials, so they stay with their host, and never step down to http. */
    Request redirectedTo(Url next, int status) {
        boolean trusted = next.toString().equalsIgnoreCase(url.toString())
                && (next.uri().getScheme().equalsIgnoreCase("https")
                        || url.uri().getScheme().equalsIgnoreCase("http"));
        boolean becomesGet = status == 303 && !method.equals("HEAD");
        return new Request(
                becomesGet ? "GET" : method, next, trusted ? headers : Map.of(), becomesGet ? "" : body, insecure);
    }

    @Override
    public String toString() {
        return method + " to " + url;
    }
}
