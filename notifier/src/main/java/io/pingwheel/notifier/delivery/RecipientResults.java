package io.pingwheel.notifier.delivery;

import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.RecipientSender;
import io.pingwheel.notifier.channel.RecipientSender.Receipt;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says who has a message after an attempt. If a mail reached only some recipients, or a mailbox refused it, it is split: everyone
 * who lacks it gets a copy in a queue of their own, and the channel's other mail goes on without them.
 *
 * @param failed whether it was tried and reached nobody
 * @param lacking those who get such a copy
 */
record RecipientResults(Outcome outcome, boolean reachedAnyone, boolean failed, List<String> lacking) {
    /** For an outcome that holds for the whole channel. */
    static RecipientResults ofAll(Outcome outcome) {
        return new RecipientResults(
                outcome, outcome instanceof Outcome.Delivered, outcome instanceof Outcome.Failure, List.of());
    }

    static Future<RecipientResults> send(RecipientSender sender, Outgoing outgoing, PlainerForms forms) {
        String only = outgoing.first().recipient();
        if (!only.isEmpty() && !sender.recipients().contains(only)) {
            return Future.succeededFuture(ofAll(Outcome.SKIPPED));
        }
        List<String> behind =
                sender.recipients().stream().filter(outgoing.behind()::contains).toList();
        List<String> tried = sender.recipients().stream()
                .filter(recipient -> only.isEmpty() ? !behind.contains(recipient) : recipient.equals(only))
                .toList();
        return sender.sendToEach(tried, forms::send).map(receipts -> {
            Outcome overall = sender.overall(receipts);
            return only.isEmpty() ? of(overall, receipts, behind) : ofAll(overall);
        });
    }

    private static RecipientResults of(Outcome overall, List<Receipt> receipts, List<String> behind) {
        List<Receipt> failures = receipts.stream().filter(Receipt::failed).toList();
        boolean reachedAnyone = failures.size() < receipts.size();
        boolean failed = !reachedAnyone && !failures.isEmpty();
        if (overall instanceof Outcome.Broken || (failed && failures.stream().noneMatch(Receipt::aboutMailbox))) {
            return ofAll(overall);
        }
        List<String> lacking = Stream.concat(failures.stream().map(Receipt::recipient), behind.stream())
                .toList();
        Outcome outcome = Optional.of(overall)
                .filter(own -> own instanceof Outcome.Failure || behind.isEmpty())
                .orElseGet(() -> new Outcome.Retry("it waits behind earlier mail for " + String.join(", ", behind)
                        + (reachedAnyone ? "; the other recipients have it" : "")));
        return new RecipientResults(outcome, reachedAnyone, failed, lacking);
    }
}
