package io.pingwheel.notifier.email;

import io.pingwheel.notifier.channel.Message;
import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.notifier.mail.Mailbox;
import io.pingwheel.notifier.mail.Mailer;
import io.pingwheel.store.Trouble;
import io.vertx.core.Future;
import io.vertx.ext.mail.SMTPException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Sends each recipient a mail of their own, so that one bad address costs the others nothing. It remembers who has the
 * latest message, and a retry goes only to the rest.
 */
final class EmailSender implements Sender {
    private static final Set<Integer> NO_SUCH_MAILBOX = Set.of(501, 550, 551, 553);

    /** RFC 3463: a full mailbox, a full system, congestion, or a sending quota. Some relays send these with a 5xx. */
    private static final Pattern PASSING = Pattern.compile("\\b5\\.(2\\.2|3\\.1|4\\.5)\\b");

    private static final Pattern POLICY = Pattern.compile("\\b5\\.7\\.\\d");

    private final Mailer mailer;
    private final List<Mailbox> recipients;
    private final Function<String, Outcome> relayRefusal;
    private UUID latestId = new UUID(0, 0);
    private Set<Mailbox> latestReached = new HashSet<>();

    /** {@code relayRefusal} is what it means when the relay refuses the login, the sender, or to relay. */
    EmailSender(Mailer mailer, List<Mailbox> recipients, Function<String, Outcome> relayRefusal) {
        this.mailer = mailer;
        this.recipients = recipients;
        this.relayRefusal = relayRefusal;
    }

    @Override
    public Future<Outcome> send(Message message) {
        if (!message.id().equals(latestId)) {
            latestId = message.id();
            latestReached = new HashSet<>();
        }
        Set<Mailbox> reached = latestReached;
        List<Outcome> failures = new ArrayList<>();
        Future<Void> all = Future.succeededFuture();
        for (Mailbox to :
                recipients.stream().filter(each -> !reached.contains(each)).toList()) {
            all = all.compose(previous -> mailer.send(AlertMail.of(message, to))
                    .andThen(sent -> {
                        if (sent.succeeded()) {
                            reached.add(to);
                        }
                    })
                    .recover(failure -> {
                        if (failure instanceof SMTPException refusal && concernsOneMail(refusal)) {
                            failures.add(outcome(refusal, to));
                            return Future.succeededFuture();
                        }
                        return Future.failedFuture(failure);
                    }));
        }
        return all.map(done -> overall(failures, !reached.isEmpty())).otherwise(this::outcomeOfRelay);
    }

    /** The client tells the step only in its message. */
    private static boolean concernsOneMail(SMTPException refusal) {
        return concernsRecipient(refusal)
                || String.valueOf(refusal.getMessage()).startsWith("sending data failed");
    }

    private static boolean concernsRecipient(SMTPException refusal) {
        return String.valueOf(refusal.getMessage()).startsWith("recipient address not accepted");
    }

    private Outcome outcome(SMTPException refusal, Mailbox to) {
        String reason = to.address() + ": " + Trouble.describe(refusal);
        if (isPassing(refusal)) {
            return new Outcome.Retry(reason);
        }
        if (!concernsRecipient(refusal)) {
            return new Outcome.Rejected(reason);
        }
        return NO_SUCH_MAILBOX.contains(refusal.getReplyCode())
                        && !POLICY.matcher(reason).find()
                ? new Outcome.Broken(reason)
                : relayRefusal.apply(reason);
    }

    private Outcome outcomeOfRelay(Throwable failure) {
        String reason = Trouble.describe(failure);
        return failure instanceof SMTPException refusal && !isPassing(refusal)
                ? relayRefusal.apply(reason)
                : new Outcome.Retry(reason);
    }

    private static boolean isPassing(SMTPException refusal) {
        return !refusal.isPermanent()
                || PASSING.matcher(Trouble.describe(refusal)).find();
    }

    /** A channel is broken only when it can reach nobody. */
    private static Outcome overall(List<Outcome> failures, boolean reachedSome) {
        Outcome mildest = failures.stream()
                .min(Comparator.comparingInt(
                        outcome -> outcome instanceof Outcome.Retry ? 0 : outcome instanceof Outcome.Rejected ? 1 : 2))
                .orElse(Outcome.DELIVERED);
        return reachedSome && mildest instanceof Outcome.Broken broken
                ? new Outcome.Rejected("the other recipients have it, but not " + broken.reason())
                : mildest;
    }
}
