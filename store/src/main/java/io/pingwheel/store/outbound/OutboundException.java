package io.pingwheel.store.outbound;

/** A request got no reply. The message says why, and holds no more of the URL than its host. */
public final class OutboundException extends RuntimeException {
    OutboundException(String message) {
        super(message, null, false, false);
    }
}
