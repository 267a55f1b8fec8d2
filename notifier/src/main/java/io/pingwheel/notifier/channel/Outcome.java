package io.pingwheel.notifier.channel;

/** How one attempt to deliver ended. A reason is shown to users and logged, so it holds no secret. */
public sealed interface Outcome {
    Outcome DELIVERED = new Delivered();
    Outcome SKIPPED = new Skipped();

    /** The receiver does not have it. */
    sealed interface Failure extends Outcome {
        String reason();
    }

    /** The receiver has it. */
    record Delivered() implements Outcome {}

    /** The channel's settings have no place for this message. */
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

    /** The provider may dislike this message. It is tried in plainer forms, and then retried like any other. */
    record Rejected(String reason) implements Failure {}

    /** The provider has said unmistakably that the destination is gone. It disables the channel. */
    record Broken(String reason) implements Failure {}
}
