package io.pingwheel.notifier.kinds.email;

import io.pingwheel.notifier.channel.Outcome;
import io.pingwheel.notifier.channel.RecipientSender;
import io.pingwheel.notifier.channel.Sender;
import io.pingwheel.outbound.mail.Mailbox;
import io.pingwheel.outbound.mail.Mailer;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Sends each recipient a mail of their own, so that one bad address costs the others nothing. */
record EmailSender(Mailer mailer, List<String> recipients) implements RecipientSender {
    /** Mails are sent one by one, since relays allow few connections. After this long, the next one starts anyway. */
    private static final Duration TURN_MAX = Duration.ofSeconds(2);

    @Override
    public Future<List<Receipt>> sendToEach(List<String> some, Function<Sender, Future<Outcome>> attempt) {
        // A refused login is not repeated for every recipient, which could get the account locked.
        AtomicReference<Outcome> ofRelay = new AtomicReference<>(Outcome.DELIVERED);
        List<Future<Receipt>> receipts = new ArrayList<>();
        Future<?> turn = Future.succeededFuture();
        for (String recipient : some) {
            Future<Receipt> receipt = turn.compose(previous -> ofRelay.get() instanceof Outcome.Failure refusal
                    ? Future.succeededFuture(new Receipt(recipient, refusal, false))
                    : sendTo(recipient, attempt, ofRelay));
            receipts.add(receipt);
            turn = turn.compose(previous -> receipt.timeout(TURN_MAX).otherwiseEmpty());
        }
        return Future.all(receipts)
                .map(all -> receipts.stream().map(Future::result).toList());
    }

    private Future<Receipt> sendTo(
            String recipient, Function<Sender, Future<Outcome>> attempt, AtomicReference<Outcome> ofRelay) {
        AtomicReference<SmtpRefusal.Scope> scope = new AtomicReference<>(SmtpRefusal.Scope.MAIL);
        Sender one = message -> mailer.send(AlertMail.of(message, new Mailbox("", recipient)))
                .map(Outcome.DELIVERED)
                .otherwise(failure -> {
                    SmtpRefusal refusal = SmtpRefusal.of(failure, recipient);
                    scope.set(refusal.scope());
                    return refusal.outcome();
                });
        return attempt.apply(one).map(outcome -> {
            if (scope.get() == SmtpRefusal.Scope.RELAY) {
                ofRelay.set(outcome);
            }
            return new Receipt(recipient, outcome, scope.get() == SmtpRefusal.Scope.MAILBOX);
        });
    }
}
