package io.pingwheel.outbound.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Text;
import io.vertx.ext.mail.MailMessage;
import java.net.URI;
import java.util.Base64;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One mail to one reader.
 *
 * @param id makes the Message-ID, by which readers' mail programs recognise a repeat
 * @param subject any text; it cannot leave its header
 * @param unsubscribe where a mail program may post to stop such mail (RFC 8058)
 */
public record Mail(UUID id, Mailbox to, String subject, String text, String html, Optional<URI> unsubscribe) {
    /** At four bytes each, these keep an encoded word within its 75 columns. */
    private static final Pattern WORD = Pattern.compile(".{1,11}");

    /** The client takes no folded header, so the encoded text has to fit in one SMTP line. */
    private static final int HEADER_TEXT_LENGTH_MAX = 130;

    public Mail(UUID id, Mailbox to, String subject, String text, String html) {
        this(id, to, subject, text, html, Optional.empty());
    }

    MailMessage toMessage(Mailbox from) {
        String name = from.name().matches("[\\w ]*") ? from.name() : encoded(from.name());
        String line = Text.oneLine(subject);
        MailMessage message = new MailMessage();
        unsubscribe.ifPresent(url -> message.addHeader("List-Unsubscribe", "<" + url + ">")
                .addHeader("List-Unsubscribe-Post", "List-Unsubscribe=One-Click"));
        return message.setFrom(from.address())
                .setTo(to.address())
                .addHeader("From", (name + " <" + from.address() + ">").strip())
                .addHeader("Subject", line.matches("[ -~]{0,900}") && !line.contains("=?") ? line : encoded(line))
                .addHeader("Message-ID", "<" + id + "@" + from.domain() + ">")
                .addHeader("Auto-Submitted", "auto-generated")
                .addHeader("X-Auto-Response-Suppress", "All")
                .setText(part(text))
                .setHtml(part(html));
    }

    /** RFC 2047. The client's own encoder works on single chars, and so destroys emoji. */
    private static String encoded(String text) {
        boolean fits = Text.length(text) <= HEADER_TEXT_LENGTH_MAX;
        return WORD.matcher(fits ? text : Text.start(text, HEADER_TEXT_LENGTH_MAX - 1) + "…")
                .results()
                .map(word -> "=?UTF-8?B?"
                        + Base64.getEncoder().encodeToString(word.group().getBytes(UTF_8)) + "?=")
                .collect(Collectors.joining(" "));
    }

    /**
     * The client sends pure ASCII as it is, even lines that are too long for SMTP. A no-break space makes it use
     * quoted-printable, which also cannot spell its MIME boundary.
     */
    private static String part(String content) {
        return Text.readable(content) + "\n\u00a0";
    }
}
