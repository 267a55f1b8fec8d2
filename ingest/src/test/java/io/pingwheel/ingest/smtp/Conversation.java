package io.pingwheel.ingest.smtp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.ingest.directory.LookupResult;
import io.pingwheel.store.check.DirectoryEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Function;

/** Drives a session as a connection does. Every mailbox is a check that filters mail, unless a test says otherwise. */
final class Conversation {
    static final UUID CHECK = UUID.fromString("5bf66975-d4c7-7bf5-0cc8-b8d8a82ea278");
    static final int MEMORY_BYTES = 2 * HeldContent.BLOCK_BYTES;
    static final String ENVELOPE = "MAIL FROM:<>\r\nRCPT TO:<" + CHECK + "@localhost>\r\nDATA\r\n";

    final Budget memory = new Budget(MEMORY_BYTES);

    /** For each refusal, how many checks it named. */
    final List<Integer> refusals = new ArrayList<>();

    final SmtpSession session = new SmtpSession("localhost", true, memory, 0, checks -> refusals.add(checks.size()));
    final List<String> delivered = new ArrayList<>();
    Function<CheckMailbox, LookupResult> finder = filtering(new KeywordFilter("", "OK", "", true, true, false, false));

    static Function<CheckMailbox, LookupResult> filtering(KeywordFilter filter) {
        return mailbox -> new LookupResult.Found(
                new DirectoryEntry(mailbox instanceof CheckMailbox.ByUuid named ? named.uuid() : CHECK, 1, "", filter));
    }

    static Conversation inData() {
        Conversation talk = new Conversation();
        assertThat(talk.say("EHLO x\r\n" + ENVELOPE)).isEqualTo("250 250 250 354");
        return talk;
    }

    /** Gives the codes of the replies. */
    String say(String text) {
        return say(text, 65_536);
    }

    String say(String text, int pieceBytes) {
        StringJoiner codes = new StringJoiner(" ");
        for (int from = 0; from < text.length(); from += pieceBytes) {
            session.receive(
                    text.substring(from, Math.min(text.length(), from + pieceBytes))
                            .getBytes(ISO_8859_1),
                    0);
            for (SmtpStep step = session.next(); !(step instanceof SmtpStep.Read); step = session.next()) {
                codes.add(take(step).substring(0, 3));
                if (step instanceof SmtpStep.Close) {
                    return codes.toString();
                }
            }
        }
        return codes.toString();
    }

    private String take(SmtpStep step) {
        if (step instanceof SmtpStep.Find find) {
            return session.found(finder.apply(find.mailbox())).line();
        }
        if (step instanceof SmtpStep.Deliver deliver) {
            delivered.add(new String(deliver.message().keptBody(), ISO_8859_1));
            deliver.message().release();
            return SmtpReply.OK.line();
        }
        if (step instanceof SmtpStep.Close close) {
            return close.reply().line();
        }
        return step instanceof SmtpStep.Send send ? send.text() : SmtpReply.START_TLS.line();
    }
}
