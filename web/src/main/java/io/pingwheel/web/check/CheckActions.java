package io.pingwheel.web.check;

import io.pingwheel.control.Control;
import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.check.CheckOperation;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Durations;
import io.pingwheel.core.IsoTime;
import io.pingwheel.core.Millis;
import io.pingwheel.core.check.Check;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The buttons on a check's page. */
public final class CheckActions {
    private final CheckService checks;
    private final InstantSource clock;

    /** The form for a snooze of any length. */
    public record Snooze(Check check, Form form) {}

    public CheckActions(Control control) {
        checks = control.checks();
        clock = control.clock();
    }

    public List<Page> pages() {
        return List.of(
                Page.post(
                        "/checks/:check/pause",
                        Page.Needs.MEMBER,
                        withCheck((request, check) -> pause(request, check, Millis.NONE))),
                Page.get("/checks/:check/snooze", Page.Needs.MEMBER, withCheck(CheckActions::showSnooze)),
                Page.post("/checks/:check/snooze", Page.Needs.MEMBER, withCheck(this::snooze)),
                Page.post("/checks/:check/resume", Page.Needs.MEMBER, withCheck(this::resume)),
                Page.post("/checks/:check/zone", Page.Needs.MEMBER, withCheck(this::applyZone)),
                Page.post("/checks/:check/delete", Page.Needs.MEMBER, withCheck(this::delete)));
    }

    private Function<PageRequest, Future<Void>> withCheck(BiFunction<PageRequest, Check, Future<Void>> handler) {
        return request ->
                checks.find(request.projectId(), request.path("check")).compose(check -> handler.apply(request, check));
    }

    private Future<Void> pause(PageRequest request, Check check, long untilMs) {
        CheckOperation.Pause pause = new CheckOperation.Pause(untilMs);
        return checks.pause(request.caller(), check.uuid(), pause)
                .compose(paused -> done(request, pause.onOneCheck(), check));
    }

    private static Future<Void> showSnooze(PageRequest request, Check check) {
        return request.show("check/snooze", new Snooze(check, request.form()));
    }

    /** The form takes a length or a time. A time is read in the zone in which the account sees all times. */
    private Future<Void> snooze(PageRequest request, Check check) {
        String typed = request.form().text("until");
        Optional<Long> untilMs = IsoTime.parse(typed, request.user().zone())
                .map(Instant::toEpochMilli)
                .or(() -> Durations.parseSeconds(typed)
                        .filter(seconds -> seconds <= Timing.SECONDS_MAX)
                        .map(seconds -> Millis.ofSeconds(clock.instant().getEpochSecond() + seconds)));
        if (untilMs.isEmpty()) {
            request.form()
                    .fail("until", "Write a length of up to a year, such as 3h, or a time such as 2030-01-31 09:00.");
        }
        return request.submit(() -> pause(request, check, untilMs.orElseThrow()), () -> showSnooze(request, check));
    }

    private Future<Void> resume(PageRequest request, Check check) {
        return check.state().isPausedOrSnoozed()
                ? checks.resume(request.caller(), check.uuid())
                        .compose(resumed -> done(request, new CheckOperation.Resume().onOneCheck(), check))
                : request.redirect(CheckLabels.path(check), "The check was no longer paused.");
    }

    private Future<Void> applyZone(PageRequest request, Check check) {
        ZoneId zone = Zones.find(request.form().text("tz"))
                .orElseThrow(() -> Refusal.invalid("tz", "is not a valid timezone"));
        return checks.changeZone(request.caller(), check.uuid(), zone)
                .compose(updated -> done(request, CheckService.ZONE_CHANGED, check));
    }

    private Future<Void> delete(PageRequest request, Check check) {
        return checks.delete(request.caller(), check.uuid())
                .compose(deleted -> request.done(
                        new CheckOperation.Delete().onOneCheck(),
                        CheckLabels.name(check),
                        request.project().path("/checks")));
    }

    private static Future<Void> done(PageRequest request, AuditAction action, Check check) {
        return request.done(action, CheckLabels.name(check), CheckLabels.path(check));
    }
}
