package io.pingwheel.notifier.channel;

/** How one attempt to deliver ended. A reason is shown to users and logged, so it holds no secret. */
public sealed interface Outcome {
    Outcome DELIVERED = new Delivered();
    Outcome SKIPPED = new Skipped();

    /** The message did not reach the receiver. */
    sealed interface Failure extends Outcome {
        String reason();
    }

    /** The message reached the receiver. */
    record Delivered() implements Outcome {}

    /** The channel's settings say that this message is not to be sent. */
    record Skipped() implements Outcome {}

    /**
     * Another attempt could help.
     *
     * @param waitMs how long the provider wants the whole channel to wait, or 0
     */
    record Retry(String reason, long waitMs) implements Failure {
        public Retry(String reason) {
            this(reason, 0);
        }
    }

    /** The provider may have refused this message's content. Plainer forms are tried, and then it is retried as usual. */
    record Rejected(String reason) implements Failure {}

    /** The provider has said unmistakably that the destination is gone. It disables the channel. */
    record Broken(String reason) implements Failure {}
}
