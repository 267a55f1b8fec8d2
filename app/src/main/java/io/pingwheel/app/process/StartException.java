package io.pingwheel.app.process;

/** The command cannot go on. The message is one line that says what is wrong and what to do. */
public class StartException extends RuntimeException {
    public StartException(String message) {
        super(message, null, false, false);
    }
}
