package io.pingwheel.ingest.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.stream.BodyDescriptor;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;
import org.jspecify.annotations.Nullable;

/** Walks one message as a stream, so that parts which are not searched take no memory. */
final class MimeReader {
    /** No limits are needed, since the message's size is bounded. A script's output without headers is read as a body. */
    private static final MimeConfig LENIENT = MimeConfig.custom()
            .setMaxLineLen(-1)
            .setMaxHeaderLen(-1)
            .setMaxHeaderCount(-1)
            .setMaxTotalHeaderLen(-1)
            .setMaxTotalHeaderCount(-1)
            .setMaxPartCount(-1)
            .setMaxContentLen(-1)
            .setMalformedHeaderStartsBody(true)
            .build();

    /** Bounds the search for encoded words. The rest of a subject is matched as it stands. */
    private static final int DECODED_SUBJECT_LENGTH_MAX = 16_384;

    /** What a saved message may begin with: a UTF-8 byte-order mark, and the separator line of an mbox. */
    private static final Pattern FILE_PREFIX = Pattern.compile("(?:\u00ef\u00bb\u00bf)?(?:From [^:\n][^\n]*\n)?");

    private static final int FILE_PREFIX_BYTES_MAX = 512;

    private final MimeTokenStream tokens = new MimeTokenStream(LENIENT);
    private final boolean withBody;
    private @Nullable String subject;
    private @Nullable String plain;
    private @Nullable String html;
    private boolean whole = true;
    private boolean attachment;
    private int depth;

    MimeReader(boolean withBody) {
        this.withBody = withBody;
    }

    MailText read(InputStream message) {
        try {
            tokens.parse(withoutFilePrefix(message));
            EntityState state = tokens.getState();
            while (!isFinished(state)) {
                take(state);
                state = tokens.next();
            }
        } catch (IOException | MimeException | RuntimeException broken) {
            // A broken message still counts as a ping, with as much text as could be read.
            whole = false;
        }
        return new MailText(
                Objects.requireNonNullElse(subject, ""),
                Objects.requireNonNullElse(plain, ""),
                html == null ? "" : HtmlText.of(html),
                whole);
    }

    private boolean isFinished(EntityState state) {
        return state == EntityState.T_END_OF_STREAM
                || (state == EntityState.T_END_HEADER && !withBody)
                || (plain != null && html != null);
    }

    private void take(EntityState state) throws IOException {
        switch (state) {
            case T_START_HEADER -> attachment = false;
            case T_FIELD -> takeField(tokens.getField());
            case T_END_HEADER ->
                tokens.setRecursionMode(
                        attachment || depth >= MailText.DEPTH_MAX ? RecursionMode.M_FLAT : RecursionMode.M_NO_RECURSE);
            case T_START_MULTIPART -> depth++;
            case T_END_MULTIPART -> depth--;
            case T_BODY -> takeBody(tokens.getBodyDescriptor());
            default -> {}
        }
    }

    private void takeField(Field field) {
        if (depth == 0 && subject == null && field.getName().equalsIgnoreCase("Subject")) {
            String text = value(field);
            int cut = Math.min(text.length(), DECODED_SUBJECT_LENGTH_MAX);
            subject = DecoderUtil.decodeEncodedWords(text.substring(0, cut), DecodeMonitor.SILENT, UTF_8)
                    + text.substring(cut);
        } else if (field.getName().equalsIgnoreCase("Content-Disposition")) {
            attachment = value(field).toLowerCase(Locale.ROOT).startsWith("attachment");
        }
    }

    private void takeBody(BodyDescriptor part) throws IOException {
        if (attachment) {
            return;
        }
        String type = part.getMimeType();
        if (plain == null && type.equals("text/plain")) {
            plain = text(part);
        } else if (html == null && type.equals("text/html")) {
            html = text(part);
        } else if (type.startsWith("multipart/")) {
            whole = false;
        }
    }

    private String text(BodyDescriptor part) throws IOException {
        return Charsets.decode(tokens.getDecodedInputStream().readAllBytes(), part.getCharset());
    }

    private static String value(Field field) {
        String line = Charsets.guess(field.getRaw().toByteArray());
        return line.substring(line.indexOf(':') + 1)
                .replace("\r", "")
                .replace("\n", "")
                .strip();
    }

    private static InputStream withoutFilePrefix(InputStream message) throws IOException {
        InputStream in = new BufferedInputStream(message);
        in.mark(FILE_PREFIX_BYTES_MAX);
        Matcher prefix = FILE_PREFIX.matcher(new String(in.readNBytes(FILE_PREFIX_BYTES_MAX), ISO_8859_1));
        in.reset();
        in.skipNBytes(prefix.lookingAt() ? prefix.end() : 0);
        return in;
    }
}
