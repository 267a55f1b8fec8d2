package io.pingwheel.outbound;

/** A request got no reply. The message says why, and holds no more of the URL than its host. */
public sealed class OutboundException extends RuntimeException {
    /** The host has no address. */
    static final class UnknownHost extends OutboundException {
        UnknownHost(String host) {
            super("the host " + host + " is not known");
        }
    }

    OutboundException(String message) {
        super(message, null, false, false);
    }
}
