package io.pingwheel.ingest.smtp;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.ingest.directory.LookupResult;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmtpSessionTest {
    private static final String MAIL = "EHLO x\r\nMAIL FROM:<>\r\n";

    private final Conversation talk = new Conversation();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            RCPT TO:<ID@localhost> | 250
            rcpt to : ID@LocalHost. NOTIFY=NEVER | 250
            RCPT TO:<@relay.example:"ID"@localhost> | 250
            RCPT TO:<AbcdefghijklmnoP+Nightly@localhost> | 250
            RCPT TO:<abcdefghijklmno+nightly@localhost> | 550
            RCPT TO:<ID@elsewhere.example> | 550
            RCPT TO:<ID@elsewhere.example@localhost> | 550
            RCPT TO:<localhost> | 550
            RCPT TO:<> | 501
            RCPT TO:<ID@localhost | 501
            MAIL FROM:<> | 503
            DATA | 503
            AUTH PLAIN | 502
            """)
    void aLineAfterMailGetsItsReply(String line, String code) {
        assertThat(talk.say(MAIL + line.replace("ID", Conversation.CHECK.toString()) + "\n"))
                .isEqualTo("250 250 " + code);
    }

    @Test
    void aCheckThatCannotBeLookedUpIsToBeTriedAgain() {
        talk.finder = mailbox -> new LookupResult.Unknown();
        assertThat(talk.say("EHLO x\r\n" + Conversation.ENVELOPE)).isEqualTo("250 250 451 503");
    }

    @Test
    void startTlsForgetsTheGreetingAndWhatWasSentBehindIt() {
        assertThat(talk.say(MAIL + "STARTTLS\r\nEHLO x\r\nNO")).isEqualTo("250 250 220");
        assertThat(talk.say("MAIL FROM:<>\r\nSTARTTLS\r\n")).isEqualTo("503 502");
    }

    @Test
    void aDeclaredSizeIsRefusedJustPastTheLimit() {
        assertThat(talk.say("EHLO x\nMAIL FROM:<> SIZE=33554433\nMAIL FROM:<> size=33554432\n"))
                .isEqualTo("250 552 250");
    }

    @ParameterizedTest
    @CsvSource({"2, 250", "1, 552"})
    void unfilteredMailNeedsNoBudgetUpToTheSizeLimit(int shortOfLimit, String code) {
        talk.finder = Conversation.filtering(KeywordFilter.NONE);
        talk.say("EHLO x\r\n" + Conversation.ENVELOPE);
        assertThat(talk.say("x".repeat(SmtpLimits.MESSAGE_BYTES_MAX - shortOfLimit) + "\r\n.\r\n"))
                .isEqualTo(code);
    }

    @Test
    void filteredMailPastTheBudgetIsPutOffAndFreesItsMemory() {
        Conversation inData = Conversation.inData();
        assertThat(inData.say("x".repeat(Conversation.MEMORY_BYTES) + "\r\n.\r\n"))
                .isEqualTo("452");
        assertThat(inData.say(Conversation.ENVELOPE + "x\r\n.\r\n")).isEqualTo("250 250 354 250");
    }

    @Test
    void recipientsPastTheLimitArePutOff() {
        talk.say(MAIL);
        for (int i = 0; i <= SmtpLimits.RECIPIENTS_MAX; i++) {
            assertThat(talk.say("RCPT TO:<" + new UUID(0, i) + "@localhost>\r\n"))
                    .isEqualTo(i < 100 ? "250" : "452");
        }
    }

    @Test
    void anOverlongCommandGetsOneReply() {
        assertThat(talk.say("NOOP " + "x".repeat(100_000) + "\r\nNOOP\r\n")).isEqualTo("500 250");
    }

    @Test
    void endlessCommandsCloseTheConnection() {
        assertThat(talk.say("NOOP\r\n".repeat(1000))).isEqualTo("250 ".repeat(SmtpLimits.COMMANDS_MAX) + "421");
    }

    @Test
    void mailThatFindsNoMemoryIsARefusalOfItsCheck() {
        Conversation sending = Conversation.inData();

        assertThat(sending.say("x".repeat(Conversation.MEMORY_BYTES) + "\r\n.\r\n"))
                .isEqualTo("452");

        assertThat(sending.refusals).containsExactly(1);
    }

    @Test
    void cuttingAClientOffIsARefusalOnlyIfItMayHaveHadAPing() {
        talk.session.closing(SmtpReply.IDLE);
        assertThat(talk.refusals).isEmpty();
        talk.session.closing(SmtpReply.STOPPING);
        assertThat(talk.refusals).containsExactly(0);

        Conversation sending = Conversation.inData();
        sending.session.closing(SmtpReply.TOO_SLOW);
        assertThat(sending.refusals).containsExactly(1);

        Conversation done = Conversation.inData();
        done.say("OK\r\n.\r\n");
        done.session.closing(SmtpReply.STOPPING);
        assertThat(done.refusals).isEmpty();
    }

    @Test
    void anIdleClientIsOverdue() {
        assertThat(talk.session.overdue(SmtpLimits.IDLE_MS_MAX)).isEmpty();
        assertThat(talk.session.overdue(SmtpLimits.IDLE_MS_MAX + 1)).contains(SmtpReply.IDLE);
    }

    @Test
    void aTricklingClientIsOverdue() {
        talk.session.receive(new byte[] {'N'}, SmtpLimits.MESSAGE_MS_MAX);
        assertThat(talk.session.overdue(SmtpLimits.MESSAGE_MS_MAX + 1)).contains(SmtpReply.TOO_SLOW);
    }
}
