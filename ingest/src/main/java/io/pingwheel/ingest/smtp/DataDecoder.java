package io.pingwheel.ingest.smtp;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Undoes dot-stuffing and finds the end of one message, wherever the buffers are cut.
 *
 * <p>Only CRLF starts a line. A bare CR or LF is content, so text that an earlier server passed on as content can never
 * end the message here and go on as commands ("SMTP smuggling").
 */
final class DataDecoder {
    private enum State {
        LINE_START,
        TEXT,
        CR,
        DOT,
        DOT_CR,
        ENDED
    }

    private State state = State.LINE_START;

    /** Gives the content that is in the input, and leaves there whatever follows the end of the message. */
    byte[] decode(ByteBuffer input) {
        // The extra byte is for a CR that was held back from the previous buffer.
        byte[] content = new byte[input.remaining() + 1];
        int length = 0;
        while (input.hasRemaining() && state != State.ENDED) {
            byte next = input.get();
            if (state == State.LINE_START && next == '.') {
                state = State.DOT;
            } else if (state == State.DOT && next == '\r') {
                state = State.DOT_CR;
            } else if (state == State.DOT_CR && next == '\n') {
                state = State.ENDED;
            } else {
                if (state == State.DOT_CR) {
                    content[length++] = '\r';
                }
                content[length++] = next;
                state = afterContent(next);
            }
        }
        return Arrays.copyOf(content, length);
    }

    boolean hasEnded() {
        return state == State.ENDED;
    }

    private State afterContent(byte next) {
        if (next == '\r') {
            return State.CR;
        }
        return next == '\n' && state == State.CR ? State.LINE_START : State.TEXT;
    }
}
