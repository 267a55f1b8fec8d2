package io.pingwheel.ingest.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pingwheel.ingest.directory.LookupResult;
import io.pingwheel.store.check.DirectoryEntry;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The server's side of one SMTP conversation (RFC 5321), with no socket, thread or clock. Its caller takes one
 * {@link SmtpStep} at a time and finishes it before asking for the next, which keeps pipelined replies in order.
 */
final class SmtpSession {
    private final String domain;
    private final Budget memory;
    private final Consumer<Collection<DirectoryEntry>> onRefusal;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private ByteBuffer input = ByteBuffer.allocate(0);
    private boolean offersTls;
    private boolean greeted;
    private boolean stopping;
    private boolean hasSentMessage;
    private int commands;
    private long nowMs;
    private long lastInputMs;
    private long lastMessageMs;
    private @Nullable IncomingMail message;
    private @Nullable DataDecoder data;

    /** {@code onRefusal} gets the checks whose mail a limit has deferred, or an empty collection if they are not known. */
    SmtpSession(
            String domain,
            boolean offersTls,
            Budget memory,
            long nowMs,
            Consumer<Collection<DirectoryEntry>> onRefusal) {
        this.onRefusal = onRefusal;
        this.domain = domain;
        this.offersTls = offersTls;
        this.memory = memory;
        this.nowMs = nowMs;
        lastInputMs = nowMs;
        lastMessageMs = nowMs;
    }

    String greeting() {
        return "220 " + domain + " ESMTP Pingwheel\r\n";
    }

    void receive(byte[] bytes, long timeMs) {
        nowMs = timeMs;
        lastInputMs = timeMs;
        input = input.hasRemaining()
                ? ByteBuffer.allocate(input.remaining() + bytes.length)
                        .put(input)
                        .put(bytes)
                        .flip()
                : ByteBuffer.wrap(bytes);
    }

    SmtpStep next() {
        if (data != null) {
            return readData(data, requireNonNull(message));
        }
        return stopping ? new SmtpStep.Close(SmtpReply.STOPPING) : readCommand();
    }

    SmtpReply found(LookupResult lookup) {
        if (lookup instanceof LookupResult.Found found) {
            // The connection may have ended during the search.
            if (message != null) {
                message.addRecipient(found.check());
            }
            return SmtpReply.OK;
        }
        if (lookup instanceof LookupResult.Missing) {
            return SmtpReply.NO_SUCH_CHECK;
        }
        return lookup instanceof LookupResult.Ambiguous ? SmtpReply.AMBIGUOUS_SLUG : SmtpReply.CANNOT_LOOK_UP;
    }

    /** The reply to close with, if a time limit has passed. */
    Optional<SmtpReply> overdue(long timeMs) {
        if (timeMs - lastInputMs > SmtpLimits.IDLE_MS_MAX) {
            return Optional.of(SmtpReply.IDLE);
        }
        return timeMs - lastMessageMs > SmtpLimits.MESSAGE_MS_MAX ? Optional.of(SmtpReply.TOO_SLOW) : Optional.empty();
    }

    /** Lets a message whose data has begun finish, and takes no further command. */
    void stop() {
        stopping = true;
    }

    /**
     * The connection is being closed with this reply. A client that is cut off for its own fault has lost a ping only if it
     * had named a check. One that is cut off by a stop may have been about to name any.
     */
    void closing(SmtpReply reply) {
        Collection<DirectoryEntry> checks = message == null ? List.of() : message.checks();
        boolean aboutToSend = reply == SmtpReply.STOPPING && (message != null || !hasSentMessage);
        if (reply != SmtpReply.BYE && (aboutToSend || !checks.isEmpty())) {
            onRefusal.accept(checks);
        }
    }

    /** Forgets the message in progress. */
    void reset() {
        if (message != null) {
            message.release();
        }
        message = null;
        data = null;
    }

    private SmtpStep readData(DataDecoder decoder, IncomingMail current) {
        current.append(decoder.decode(input));
        if (!decoder.hasEnded()) {
            return new SmtpStep.Read();
        }
        data = null;
        message = null;
        Optional<SmtpReply> refusal = current.refusal();
        if (refusal.isPresent()) {
            if (refusal.get() == SmtpReply.NO_MEMORY) {
                onRefusal.accept(current.checks());
            }
            return new SmtpStep.Send(refusal.get());
        }
        hasSentMessage = true;
        commands = 0;
        lastMessageMs = nowMs;
        return new SmtpStep.Deliver(current);
    }

    private SmtpStep readCommand() {
        while (input.hasRemaining()) {
            byte next = input.get();
            if (next == '\n') {
                return endLine();
            }
            if (line.size() < SmtpLimits.COMMAND_BYTES_MAX) {
                line.write(next);
            }
        }
        return new SmtpStep.Read();
    }

    private SmtpStep endLine() {
        SmtpCommand command = line.size() < SmtpLimits.COMMAND_BYTES_MAX
                ? CommandParser.parse(line.toString(UTF_8))
                : new SmtpCommand.Answered(SmtpReply.LINE_TOO_LONG);
        line.reset();
        return ++commands > SmtpLimits.COMMANDS_MAX
                ? new SmtpStep.Close(SmtpReply.TOO_MANY_COMMANDS)
                : execute(command);
    }

    private SmtpStep execute(SmtpCommand command) {
        if (command instanceof SmtpCommand.Hello hello) {
            return hello(hello.extended());
        }
        if (command instanceof SmtpCommand.Mail mail) {
            return new SmtpStep.Send(mail(mail));
        }
        if (command instanceof SmtpCommand.Recipient recipient) {
            return recipient(recipient.address());
        }
        if (command instanceof SmtpCommand.Answered answered) {
            return new SmtpStep.Send(answered.reply());
        }
        return switch ((SmtpCommand.Plain) command) {
            case DATA -> new SmtpStep.Send(startData());
            case STARTTLS -> startTls();
            case QUIT -> new SmtpStep.Close(SmtpReply.BYE);
            case RSET -> {
                reset();
                yield new SmtpStep.Send(SmtpReply.OK);
            }
        };
    }

    private SmtpStep hello(boolean extended) {
        reset();
        greeted = true;
        if (!extended) {
            return new SmtpStep.Send("250 " + domain + "\r\n");
        }
        return new SmtpStep.Send("250-" + domain + "\r\n250-SIZE " + SmtpLimits.MESSAGE_BYTES_MAX
                + "\r\n250-PIPELINING\r\n250-8BITMIME\r\n250-SMTPUTF8\r\n250-ENHANCEDSTATUSCODES\r\n"
                + (offersTls ? "250-STARTTLS\r\n" : "") + "250 HELP\r\n");
    }

    private SmtpReply mail(SmtpCommand.Mail mail) {
        if (!greeted) {
            return SmtpReply.NEED_HELLO;
        }
        if (message != null) {
            return SmtpReply.NESTED_MAIL;
        }
        if (mail.sizeBytes() > SmtpLimits.MESSAGE_BYTES_MAX) {
            return SmtpReply.TOO_LARGE;
        }
        message = new IncomingMail(mail.sender(), memory);
        return SmtpReply.OK;
    }

    private SmtpStep recipient(String address) {
        if (message == null) {
            return new SmtpStep.Send(SmtpReply.NEED_MAIL);
        }
        int at = address.lastIndexOf('@');
        String host = address.substring(at + 1);
        if (at < 0 || !(host.equalsIgnoreCase(domain) || host.equalsIgnoreCase(domain + "."))) {
            return new SmtpStep.Send(SmtpReply.OTHER_DOMAIN);
        }
        if (message.checks().size() >= SmtpLimits.RECIPIENTS_MAX) {
            onRefusal.accept(List.of());
            return new SmtpStep.Send(SmtpReply.TOO_MANY_RECIPIENTS);
        }
        return CheckMailbox.parse(address.substring(0, at))
                .<SmtpStep>map(SmtpStep.Find::new)
                .orElseGet(() -> new SmtpStep.Send(SmtpReply.INVALID_MAILBOX));
    }

    private SmtpReply startData() {
        if (message == null || message.checks().isEmpty()) {
            return message == null ? SmtpReply.NEED_MAIL : SmtpReply.NEED_RECIPIENT;
        }
        data = new DataDecoder();
        return SmtpReply.SEND_DATA;
    }

    /** Forgets all that was sent in clear text, which must not count once the connection is encrypted (RFC 3207). */
    private SmtpStep startTls() {
        if (!offersTls) {
            return new SmtpStep.Send(SmtpReply.NO_TLS);
        }
        reset();
        offersTls = false;
        greeted = false;
        input = ByteBuffer.allocate(0);
        return new SmtpStep.StartTls();
    }
}
