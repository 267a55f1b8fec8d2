package io.pingwheel.store.redis;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A cluster's reply that it did not run a request, because another node has the key.
 *
 * @param migrating whether the slot is still on its way there, so that each request must follow an {@code ASKING}
 */
record Redirect(int slot, RedisAddress target, boolean migrating) {
    private static final Pattern SHAPE = Pattern.compile("\\b(MOVED|ASK) (\\d{1,5}) (\\S*):(\\d{1,5})");

    /** The client joins the errors of a batch into one message. */
    static List<Redirect> in(Throwable failure, RedisAddress sender) {
        return SHAPE.matcher(String.valueOf(failure.getMessage()))
                .results()
                .map(found -> new Redirect(
                        Integer.parseInt(found.group(2)),
                        new RedisAddress(
                                found.group(3).isEmpty() ? sender.host() : found.group(3),
                                Integer.parseInt(found.group(4))),
                        found.group(1).equals("ASK")))
                .toList();
    }
}
