package io.pingwheel.ingest.smtp;

import io.pingwheel.core.Millis;
import io.pingwheel.core.ping.Origin;
import io.pingwheel.core.ping.Ping;
import io.pingwheel.core.ping.Signal;
import io.pingwheel.ingest.Intake;
import io.pingwheel.ingest.TooManyPingsException;
import io.pingwheel.ingest.directory.CheckFinder;
import io.pingwheel.ingest.directory.LookupResult;
import io.pingwheel.ingest.mail.MailText;
import io.pingwheel.store.check.DirectoryEntry;
import io.vertx.core.Future;
import io.vertx.core.WorkerExecutor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns mailboxes into checks, and messages into pings. Its futures never fail. It belongs to one event loop. */
final class MailPings {
    private static final Logger LOG = LoggerFactory.getLogger(MailPings.class);

    private final Intake intake;
    private final WorkerExecutor readers;

    private record Classification(Map<UUID, Signal> signals, SmtpReply reply) {
        static final Classification UNFILTERED = new Classification(Map.of(), SmtpReply.OK);
    }

    MailPings(Intake intake, WorkerExecutor readers) {
        this.intake = intake;
        this.readers = readers;
    }

    Future<LookupResult> find(CheckMailbox mailbox) {
        long arrivedMs = intake.nowMs();
        if (mailbox instanceof CheckMailbox.BySlug named) {
            return intake.finder()
                    .find(named.pingKey(), CheckFinder.KeyCase.ANY, named.slug())
                    .onSuccess(lookup -> {
                        if (lookup instanceof LookupResult.Unknown) {
                            intake.refusals().byLimit(arrivedMs);
                        }
                    });
        }
        UUID uuid = ((CheckMailbox.ByUuid) mailbox).uuid();
        return intake.finder().find(uuid).onSuccess(lookup -> {
            if (lookup instanceof LookupResult.Unknown) {
                intake.refusals().byLimit(uuid, arrivedMs);
            }
        });
    }

    /** Notes that mail for these checks was deferred. An empty collection means that it may have been for any check. */
    void refused(Collection<DirectoryEntry> checks) {
        if (checks.isEmpty()) {
            intake.refusals().byLimit(intake.nowMs());
        }
        checks.forEach(check -> intake.refusals().byLimit(check.uuid(), intake.nowMs()));
    }

    /** Releases the message. The reply is a 250 only if Redis has the ping of every recipient. */
    Future<SmtpReply> deliver(IncomingMail message, String peer) {
        long arrivedMs = intake.nowMs();
        Origin origin = new Origin(
                Origin.Scheme.EMAIL, "", peer, "Email from " + (message.sender().isEmpty() ? "<>" : message.sender()));
        Ping ping = new Ping(Signal.SUCCESS, Ping.NO_EXIT_STATUS, null, Millis.NONE, origin, message.keptBody());
        Future<Classification> classified = message.isFiltered()
                ? readers.executeBlocking(() -> classify(message), false).onFailure(failure -> {
                    LOG.error("Cannot read a message", failure);
                    refused(message.checks());
                })
                : Future.succeededFuture(Classification.UNFILTERED);
        return classified
                .andThen(done -> message.release())
                .compose(classification -> {
                    List<Future<?>> writes = new ArrayList<>();
                    for (DirectoryEntry check : message.checks()) {
                        Signal signal = classification.signals().getOrDefault(check.uuid(), Signal.SUCCESS);
                        writes.add(accept(check, ping.withSignal(signal), arrivedMs));
                    }
                    return Future.join(writes).map(classification.reply());
                })
                .otherwise(SmtpReply.CANNOT_STORE);
    }

    /** SMTP cannot tell a rate limit from any other temporary failure, so a limited ping is noted as a refusal too. */
    private Future<?> accept(DirectoryEntry check, Ping ping, long arrivedMs) {
        return intake.accept(check.uuid(), ping, arrivedMs).onFailure(failure -> {
            if (failure instanceof TooManyPingsException) {
                intake.refusals().byLimit(check.uuid(), arrivedMs);
            }
        });
    }

    private static Classification classify(IncomingMail message) {
        boolean withBody =
                message.checks().stream().anyMatch(check -> check.mailFilter().inMailBody());
        MailText text = MailText.read(message.open(), withBody);
        Map<UUID, Signal> signals = message.checks().stream()
                .filter(check -> check.mailFilter().appliesToMail())
                .collect(Collectors.toMap(DirectoryEntry::uuid, check -> text.signal(check.mailFilter())));
        return new Classification(signals, text.whole() ? SmtpReply.OK : SmtpReply.PARTLY_READ);
    }
}
