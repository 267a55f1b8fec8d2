package io.pingwheel.store.support;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.LoggerFactory;

/** What Pingwheel logs, on any thread, until this is closed. */
public final class LogLines extends AppenderBase<ILoggingEvent> implements AutoCloseable {
    private final Logger log = (Logger) LoggerFactory.getLogger("io.pingwheel");
    private final List<String> lines = new CopyOnWriteArrayList<>();

    public LogLines() {
        start();
        log.addAppender(this);
    }

    public String text() {
        return String.join("\n", lines);
    }

    @Override
    protected void append(ILoggingEvent line) {
        lines.add(line.toString());
    }

    @Override
    public void close() {
        log.detachAppender(this);
    }
}
