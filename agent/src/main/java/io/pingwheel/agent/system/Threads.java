package io.pingwheel.agent.system;

/** Threads that never keep the agent from ending. */
public final class Threads {
    private Threads() {}

    public static Thread daemon(Runnable work) {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        return thread;
    }

    public static Thread start(Runnable work) {
        Thread thread = daemon(work);
        thread.start();
        return thread;
    }
}
