package io.pingwheel.ingest.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pingwheel.ingest.directory.Finding;
import io.pingwheel.store.check.Listing;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The server's side of one SMTP conversation (RFC 5321), with no socket, thread or clock. Its caller takes one
 * {@link Step} at a time and finishes it before asking for the next, which keeps pipelined replies in order.
 */
final class Session {
    private final String domain;
    private final Budget memory;
    private final Consumer<Collection<Listing>> onRefusal;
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
    private @Nullable Message message;
    private @Nullable DataDecoder data;

    /** {@code onRefusal} gets the checks whose mail a limit has put off. It gets none if they are not known. */
    Session(String domain, boolean offersTls, Budget memory, long nowMs, Consumer<Collection<Listing>> onRefusal) {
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

    Step next() {
        if (data != null) {
            return readData(data, requireNonNull(message));
        }
        return stopping ? new Step.Close(Reply.STOPPING) : readCommand();
    }

    Reply found(Finding finding) {
        if (finding instanceof Finding.Found found) {
            // The connection may have ended during the search.
            if (message != null) {
                message.addRecipient(found.check());
            }
            return Reply.OK;
        }
        if (finding instanceof Finding.Missing) {
            return Reply.NO_SUCH_CHECK;
        }
        return finding instanceof Finding.Ambiguous ? Reply.AMBIGUOUS_SLUG : Reply.CANNOT_LOOK_UP;
    }

    /** The reply to close with, if a time limit has passed. */
    Optional<Reply> overdue(long timeMs) {
        if (timeMs - lastInputMs > Limits.IDLE_MS_MAX) {
            return Optional.of(Reply.IDLE);
        }
        return timeMs - lastMessageMs > Limits.MESSAGE_MS_MAX ? Optional.of(Reply.TOO_SLOW) : Optional.empty();
    }

    /** Lets a message whose data has begun finish, and takes no further command. */
    void stop() {
        stopping = true;
    }

    /**
     * The connection is being closed with this reply. A client that is cut off for its own fault has lost a ping only if it
     * had named a check. One that is cut off by a stop may have been about to name any.
     */
    void closing(Reply reply) {
        Collection<Listing> checks = message == null ? List.of() : message.checks();
        boolean aboutToSend = reply == Reply.STOPPING && (message != null || !hasSentMessage);
        if (reply != Reply.BYE && (aboutToSend || !checks.isEmpty())) {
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

    private Step readData(DataDecoder decoder, Message current) {
        current.append(decoder.decode(input));
        if (!decoder.hasEnded()) {
            return new Step.Read();
        }
        data = null;
        message = null;
        Optional<Reply> refusal = current.refusal();
        if (refusal.isPresent()) {
            if (refusal.get() == Reply.NO_MEMORY) {
                onRefusal.accept(current.checks());
            }
            return new Step.Send(refusal.get());
        }
        hasSentMessage = true;
        commands = 0;
        lastMessageMs = nowMs;
        return new Step.Deliver(current);
    }

    private Step readCommand() {
        while (input.hasRemaining()) {
            byte next = input.get();
            if (next == '\n') {
                return endLine();
            }
            if (line.size() < Limits.COMMAND_BYTES_MAX) {
                line.write(next);
            }
        }
        return new Step.Read();
    }

    private Step endLine() {
        Command command = line.size() < Limits.COMMAND_BYTES_MAX
                ? CommandParser.parse(line.toString(UTF_8))
                : new Command.Answered(Reply.LINE_TOO_LONG);
        line.reset();
        return ++commands > Limits.COMMANDS_MAX ? new Step.Close(Reply.TOO_MANY_COMMANDS) : obey(command);
    }

    private Step obey(Command command) {
        if (command instanceof Command.Hello hello) {
            return hello(hello.extended());
        }
        if (command instanceof Command.Mail mail) {
            return new Step.Send(mail(mail));
        }
        if (command instanceof Command.Recipient recipient) {
            return recipient(recipient.address());
        }
        if (command instanceof Command.Answered answered) {
            return new Step.Send(answered.reply());
        }
        return switch ((Command.Plain) command) {
            case DATA -> new Step.Send(startData());
            case STARTTLS -> startTls();
            case QUIT -> new Step.Close(Reply.BYE);
            case RSET -> {
                reset();
                yield new Step.Send(Reply.OK);
            }
        };
    }

    private Step hello(boolean extended) {
        reset();
        greeted = true;
        if (!extended) {
            return new Step.Send("250 " + domain + "\r\n");
        }
        return new Step.Send("250-" + domain + "\r\n250-SIZE " + Limits.MESSAGE_BYTES_MAX
                + "\r\n250-PIPELINING\r\n250-8BITMIME\r\n250-SMTPUTF8\r\n250-ENHANCEDSTATUSCODES\r\n"
                + (offersTls ? "250-STARTTLS\r\n" : "") + "250 HELP\r\n");
    }

    private Reply mail(Command.Mail mail) {
        if (!greeted) {
            return Reply.NEED_HELLO;
        }
        if (message != null) {
            return Reply.NESTED_MAIL;
        }
        if (mail.sizeBytes() > Limits.MESSAGE_BYTES_MAX) {
            return Reply.TOO_LARGE;
        }
        message = new Message(mail.sender(), memory);
        return Reply.OK;
    }

    private Step recipient(String address) {
        if (message == null) {
            return new Step.Send(Reply.NEED_MAIL);
        }
        int at = address.lastIndexOf('@');
        String host = address.substring(at + 1);
        if (at < 0 || !(host.equalsIgnoreCase(domain) || host.equalsIgnoreCase(domain + "."))) {
            return new Step.Send(Reply.OTHER_DOMAIN);
        }
        if (message.checks().size() >= Limits.RECIPIENTS_MAX) {
            onRefusal.accept(List.of());
            return new Step.Send(Reply.TOO_MANY_RECIPIENTS);
        }
        return Mailbox.parse(address.substring(0, at))
                .<Step>map(Step.Find::new)
                .orElseGet(() -> new Step.Send(Reply.INVALID_MAILBOX));
    }

    private Reply startData() {
        if (message == null || message.checks().isEmpty()) {
            return message == null ? Reply.NEED_MAIL : Reply.NEED_RECIPIENT;
        }
        data = new DataDecoder();
        return Reply.SEND_DATA;
    }

    /** Nothing that came in the clear may count once the line is private (RFC 3207). */
    private Step startTls() {
        if (!offersTls) {
            return new Step.Send(Reply.NO_TLS);
        }
        reset();
        offersTls = false;
        greeted = false;
        input = ByteBuffer.allocate(0);
        return new Step.StartTls();
    }
}
