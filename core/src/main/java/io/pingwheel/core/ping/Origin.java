package io.pingwheel.core.ping;

import io.pingwheel.core.Text;

/**
 * How a ping arrived.
 *
 * @param method the HTTP method; empty for mail
 * @param address the sender's IP address; empty if unknown
 */
public record Origin(Scheme scheme, String method, String address, String userAgent) {
    public static final int METHOD_LENGTH_MAX = 16;
    public static final int USER_AGENT_LENGTH_MAX = 200;

    /** The transport. */
    public enum Scheme {
        HTTP,
        HTTPS,
        EMAIL,
        /** Pingwheel polled the check's URL. */
        MONITOR
    }

    public Origin {
        method = Text.start(method, METHOD_LENGTH_MAX);
        userAgent = Text.start(userAgent, USER_AGENT_LENGTH_MAX);
    }
}
