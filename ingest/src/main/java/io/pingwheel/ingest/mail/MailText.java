package io.pingwheel.ingest.mail;

import io.pingwheel.core.check.KeywordFilter;
import io.pingwheel.core.ping.Signal;
import java.io.InputStream;

/**
 * The decoded parts of a message in which keywords count. A part that the message lacks is empty.
 *
 * @param html the first HTML part, without its markup
 * @param whole false if parts were left unread, being broken or nested past {@link #DEPTH_MAX}
 */
public record MailText(String subject, String plain, String html, boolean whole) {
    public static final int DEPTH_MAX = 20;

    /** Reads as much as it can, and never fails. It takes time in proportion to the message, so keep it off event loops. */
    public static MailText read(InputStream message, boolean withBody) {
        return new MimeReader(withBody).read(message);
    }

    public Signal signal(KeywordFilter filter) {
        String start = filter.inSubject() ? subject : "";
        return filter.classify(filter.inMailBody() ? String.join("\n", start, plain, html) : start);
    }
}
