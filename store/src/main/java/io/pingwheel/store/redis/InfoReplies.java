package io.pingwheel.store.redis;

import io.vertx.redis.client.Response;

/** Reads the two forms in which Redis describes itself. A field that is absent is empty. */
final class InfoReplies {
    private InfoReplies() {}

    /** From an array of names and values in turn. */
    static String field(Response pairs, String name) {
        for (int i = 0; i + 1 < pairs.size(); i += 2) {
            if (name.equals(pairs.get(i).toString())) {
                return String.valueOf(pairs.get(i + 1));
            }
        }
        return "";
    }

    /** From lines of {@code name:value}. */
    static String line(Response info, String name) {
        return info.toString()
                .lines()
                .filter(line -> line.startsWith(name + ":"))
                .map(line -> line.substring(name.length() + 1).strip())
                .findFirst()
                .orElse("");
    }
}
