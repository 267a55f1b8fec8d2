package io.pingwheel.ingest.smtp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class ProtocolFuzzTest {
    private static final String TO = "RCPT TO:<" + Conversation.CHECK + "@localhost>\r\n";

    @Provide
    Arbitrary<String> content() {
        return Arbitraries.of("\r", "\n", "\r\n", ".", "..", "a", "\0", "\u00ff")
                .list()
                .ofMaxSize(30)
                .map(parts -> String.join("", parts));
    }

    @Provide
    Arbitrary<String> noise() {
        Arbitrary<String> words = Arbitraries.of(
                "EHLO x\r\n",
                "MAIL FROM:<>\r\n",
                TO,
                "MAIL FROM:<>\r\n" + TO + "DATA\r\n",
                "\r\n.\r\n",
                "RSET\n",
                "MAIL FROM:",
                "RCPT TO:",
                "<",
                ">",
                "\"",
                "\\",
                "@",
                ":",
                " ",
                "+",
                " SIZE=",
                "9999999999",
                "\r",
                "\n",
                ".",
                "@localhost");
        return Arbitraries.frequencyOf(
                        net.jqwik.api.Tuple.of(9, words),
                        net.jqwik.api.Tuple.of(
                                1,
                                Arbitraries.strings()
                                        .withCharRange('\0', '\u00ff')
                                        .ofMaxLength(6)))
                .list()
                .ofMaxSize(40)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "1", tries = 3000)
    void stuffedContentComesBackWhereverBuffersAreCut(
            @ForAll("content") String text, @ForAll @IntRange(min = 1, max = 9) int pieceBytes) {
        String stuffed = ("\r\n" + text).replace("\r\n.", "\r\n..").substring(2);
        Conversation talk = Conversation.inData();

        assertThat(talk.say(stuffed + "\r\n.\r\nQUIT\r\n", pieceBytes)).isEqualTo("250 221");
        assertThat(talk.delivered).containsExactly(text + "\r\n");
    }

    @Property(seed = "2", tries = 3000)
    void onlyADotBetweenTwoCrlfsEndsTheData(@ForAll("content") String text) {
        DataDecoder decoder = new DataDecoder();
        decoder.decode(ByteBuffer.wrap(text.getBytes(ISO_8859_1)));

        assertThat(decoder.hasEnded()).isEqualTo(("\r\n" + text).contains("\r\n.\r\n"));
    }

    @Property(seed = "3", tries = 3000)
    void anyInputGetsTheSameRepliesHoweverItIsCutAndLeaksNoMemory(
            @ForAll("noise") String text, @ForAll @IntRange(min = 1, max = 9) int pieceBytes) {
        Conversation whole = new Conversation();
        Conversation cut = new Conversation();

        assertThat(cut.say("EHLO x\r\n" + text, pieceBytes)).isEqualTo(whole.say("EHLO x\r\n" + text));
        assertThat(cut.delivered).isEqualTo(whole.delivered);
        cut.session.reset();
        assertThat(cut.memory.take(Conversation.MEMORY_BYTES)).isTrue();
    }

    @Property(seed = "4", tries = 3000)
    void noSenderHoldsALineBreak(@ForAll("noise") String text) {
        SmtpCommand command = CommandParser.parse("MAIL FROM:" + text);

        if (command instanceof SmtpCommand.Mail mail) {
            assertThat(mail.sender()).doesNotContain("\r", "\n", "\0");
            assertThat(mail.sizeBytes()).isNotNegative();
        } else {
            assertThat(command)
                    .isIn(
                            new SmtpCommand.Answered(SmtpReply.MAIL_SYNTAX),
                            new SmtpCommand.Answered(SmtpReply.CONTROL_CHARACTER));
        }
    }
}
