package io.pingwheel.notifier.channel;

/** How one attempt to deliver ended. A reason is shown to users and logged, so it holds no secret. */
public sealed interface Outcome {
    Outcome DELIVERED = new Delivered();

    /** The receiver has it. */
    record Delivered() implements Outcome {}

    /** Another attempt could help. */
    record Retry(String reason) implements Outcome {}
}
