package io.pingwheel.notifier.channel;

import io.vertx.core.Future;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** A sender that gives each recipient a message of their own, so that it can fail for some and succeed for others. */
public interface RecipientSender extends Sender {
    /**
     * How it went for one recipient.
     *
     * @param aboutMailbox whether a failure concerns this recipient, whatever the message
     */
    record Receipt(String recipient, Outcome outcome, boolean aboutMailbox) {
        public boolean failed() {
            return outcome instanceof Outcome.Failure;
        }
    }

    List<String> recipients();

    /** Makes the attempt with a sender for each of the given recipients. It never fails. */
    Future<List<Receipt>> sendToEach(List<String> recipients, Function<Sender, Future<Outcome>> attempt);

    @Override
    default Future<Outcome> send(Message message) {
        return sendToEach(recipients(), one -> one.send(message)).map(this::overall);
    }

    /** Gives the mildest of the failures, if there is one. The channel is broken only when all its recipients are gone. */
    default Outcome overall(List<Receipt> receipts) {
        List<Outcome> failures =
                receipts.stream().filter(Receipt::failed).map(Receipt::outcome).toList();
        Outcome mildest = failures.stream()
                .min(Comparator.comparingInt(
                        outcome -> outcome instanceof Outcome.Retry ? 0 : outcome instanceof Outcome.Rejected ? 1 : 2))
                .orElse(Outcome.DELIVERED);
        if (!(mildest instanceof Outcome.Failure failure)) {
            return mildest;
        }
        if (failures.size() < receipts.size()) {
            return new Outcome.Retry("the other recipients have it, but not " + failure.reason());
        }
        return failure instanceof Outcome.Broken
                        && failures.size() < recipients().size()
                ? new Outcome.Retry(failure.reason())
                : failure;
    }
}
