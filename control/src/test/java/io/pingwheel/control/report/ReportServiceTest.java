package io.pingwheel.control.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.store.account.User;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReportServiceTest {
    @AutoClose
    private final TestControl control = new TestControl();

    private final ReportService reports = control.services().reports();
    private final User user = control.newAccount();

    @Test
    void firstReportIsTheNextOneByTheClock() {
        control.clock().set(Instant.parse("2100-03-10T12:00:00Z"));

        control.call(() -> reports.subscribe(user, ReportPeriod.MONTHLY));

        assertThat(Instant.ofEpochMilli(
                        (Long) control.query("SELECT due_ms FROM reports WHERE user_id = $1", user.id())))
                .isBetween(Instant.parse("2100-04-01T00:00:00Z"), Instant.parse("2100-04-02T00:00:00Z"));
    }

    @Test
    void onlyTheAccountsTokenUnsubscribes() {
        control.call(() -> reports.subscribe(user, ReportPeriod.WEEKLY));
        UUID token = (UUID) control.query("SELECT token FROM reports WHERE user_id = $1", user.id());

        assertThat(control.refusal(() -> reports.unsubscribe(UUID.randomUUID())).kind())
                .isEqualTo(Refusal.Kind.NOT_FOUND);
        assertThat(control.call(() -> reports.period(user))).contains(ReportPeriod.WEEKLY);

        control.call(() -> reports.unsubscribe(token));
        assertThat(control.call(() -> reports.period(user))).isEmpty();
    }
}
