package io.pingwheel.simulation.oracle;

/** The kinds of judgement that the oracle counts. An excuse is counted too, so that it shows how much was not judged. */
public enum JudgementKind {
    PING_KEPT("acknowledged pings found in their logs"),
    PING_EXCUSED("acknowledged pings excused, since Redis was emptied or they were set aside"),
    PING_IN_ORDER("logged pings found once and in order"),
    NO_ALARM_DUE("gaps between pings in which any alert would have been false"),
    NO_ALARM_DUE_IN_TROUBLE("of them during trouble"),
    BLIND_WINDOW_OWED("deadlines that a blind window had to move"),
    ALARM_JUSTIFIED("alerts that the job's behaviour explains"),
    HOLD_OWED("outages during which an alert had to be held"),
    OUTAGE_TOLD("outages that a channel had to hear of, and did"),
    OUTAGE_EXCUSED("outages excused for a channel, by a hold or a change to it"),
    ALERT_IN_TIME("alerts that had to arrive by a certain time, and did"),
    END_TOLD("ends of outages that a channel had to hear of, and did"),
    END_JUSTIFIED("recoveries that followed a success"),
    ALERT_IN_ORDER("deliveries found in order"),
    REPEAT_EXCUSED("repeated deliveries that trouble explains"),
    GIVING_UP_JUSTIFIED("alerts given up by a disabled channel, or after a day"),
    BACKLOG_BOUNDED("full backlogs that kept to their limit");

    private final String wording;

    JudgementKind(String wording) {
        this.wording = wording;
    }

    public String wording() {
        return wording;
    }
}
