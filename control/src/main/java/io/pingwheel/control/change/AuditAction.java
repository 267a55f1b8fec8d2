package io.pingwheel.control.change;

/** The words in which the audit log tells of one kind of change, such as {@code Paused the check}. */
public record AuditAction(String onDashboard, String throughApi) {
    public AuditAction(String everywhere) {
        this(everywhere, everywhere);
    }

    String wordsFor(Caller caller) {
        return caller.via() == Caller.Via.API ? throughApi : onDashboard;
    }
}
