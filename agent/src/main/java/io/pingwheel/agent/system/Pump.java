package io.pingwheel.agent.system;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Copies one output of a process, on a thread of its own. */
public final class Pump {
    /** A background process may hold the pipe open for ever, so the wait ends after this much silence. */
    private static final long SILENCE_MS = 100;

    private final Thread thread;
    private volatile boolean writing;
    private volatile boolean moved;

    public Pump(InputStream from, OutputStream... to) {
        thread = Threads.daemon(() -> copy(from, to));
        thread.start();
    }

    private void copy(InputStream from, OutputStream[] to) {
        byte[] buffer = new byte[65_536];
        try (from) {
            for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
                writing = true;
                for (OutputStream target : to) {
                    target.write(buffer, 0, count);
                }
                moved = true;
                writing = false;
            }
        } catch (IOException readerGone) {
            // The pipe is closed by now, so the process gets the SIGPIPE that it would have got without the agent.
        }
    }

    /** After the process has ended: waits until all that it wrote is passed on, however slow the reader is. */
    public void finish() throws InterruptedException {
        do {
            moved = false;
            thread.join(SILENCE_MS);
        } while (thread.isAlive() && (writing || moved || isStarved()));
    }

    /** Whether the thread may have more to copy. On a busy host it may not have run, unless it is already waiting in a read. */
    private boolean isStarved() {
        StackTraceElement[] stack = thread.getStackTrace();
        return stack.length == 0 || !stack[0].getMethodName().equals("readBytes");
    }
}
