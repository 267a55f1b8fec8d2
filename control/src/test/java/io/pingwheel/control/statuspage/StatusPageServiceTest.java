package io.pingwheel.control.statuspage;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.change.Caller;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.support.TestControl;
import io.pingwheel.control.support.TestControl.Audited;
import io.pingwheel.control.support.TestControl.TestProject;
import io.pingwheel.store.status.Incident;
import io.pingwheel.store.status.StatusPage;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StatusPageServiceTest {
    @AutoClose
    private final TestControl control = new TestControl();

    private final StatusPageService pages = control.services().statusPages();
    private final IncidentService incidents = control.services().incidents();
    private final TestProject project = control.newProject();
    private final Caller person = project.onDashboard();
    private final Caller key = project.throughApi("title");
    private final String slug = UUID.randomUUID().toString();

    @Test
    void changesToAPageAreAudited() {
        UUID uuid = create().uuid();
        control.call(() -> pages.update(key, uuid, new StatusPageReader(JsonObject.of("title", "Shop"))::forPage));
        control.call(() -> pages.setChecks(person, uuid, page -> Map.of()));
        control.call(() -> pages.setLogo(person, uuid, Logo.NONE));
        control.call(() -> pages.delete(key, uuid));

        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(person, "Created the status page", "Jobs"),
                        Audited.by(key, "Changed the status page", "Shop"),
                        Audited.by(person, "Changed the checks of", "Shop"),
                        Audited.by(person, "Removed the logo of", "Shop"),
                        Audited.by(key, "Deleted the status page", "Shop"));
    }

    @Test
    void incidentsAreAuditedInTheWordsForTheirCaller() {
        StatusPage page = create();
        IncidentReader news = new IncidentReader(Map.of("message", "News"));
        for (Caller caller : List.of(person, key)) {
            int number = open(caller, page).number();
            control.call(
                    () -> incidents.edit(caller, page, number, new IncidentReader(Map.of("title", "Late"))::heading));
            control.call(() -> incidents.addUpdate(caller, page, number, news::update));
            control.call(() -> incidents.reword(caller, page, number, 1, news::message));
            control.call(() -> incidents.delete(caller, page, number));
        }

        assertThat(control.auditLog(project.id()))
                .containsExactly(
                        Audited.by(person, "Created the status page", "Jobs"),
                        Audited.by(person, "Published the incident", "Slow"),
                        Audited.by(person, "Changed the incident", "Late"),
                        Audited.by(person, "Posted an update to", "Late"),
                        Audited.by(person, "Corrected an update to", "Late"),
                        Audited.by(person, "Deleted the incident", "Late"),
                        Audited.by(key, "Created the incident", "Slow"),
                        Audited.by(key, "Changed the incident", "Late"),
                        Audited.by(key, "Created the update", "Late"),
                        Audited.by(key, "Changed the update", "Late"),
                        Audited.by(key, "Deleted the incident", "Late"));
    }

    @Test
    void refusedChangeIsNeitherAuditedNorAnnounced() {
        UUID uuid = create().uuid();
        List<String> announced = listen();

        Refusal refusal = control.refusal(() -> pages.setChecks(person, uuid, page -> Map.of("unknown", "Backup")));

        assertThat(refusal).hasMessage("checks[0]: check is not a check of this project");
        assertThat(announced).isEmpty();
        assertThat(control.auditLog(project.id())).hasSize(1);
    }

    @Test
    void missingPageIsReportedBeforeAMistakeInTheRequest() {
        StatusPageReader mistaken = new StatusPageReader(JsonObject.of("title", 5));

        Refusal refusal = control.refusal(() -> pages.update(key, UUID.randomUUID(), mistaken::forPage));

        assertThat(refusal.kind()).isEqualTo(Refusal.Kind.NOT_FOUND);
    }

    @Test
    void pageThatMovesIsAnnouncedUnderBothSlugs() {
        UUID uuid = create().uuid();
        List<String> announced = listen();

        control.call(() -> pages.update(person, uuid, new StatusPageReader(Map.of("slug", slug + "-2"))::forPage));

        assertThat(announced).containsExactly(slug, slug + "-2");
    }

    @Test
    void timeOfAnUpdateIsRefusedUntilTheClockReachesIt() {
        StatusPage page = create();
        int number = open(key, page).number();
        Instant time = control.clock().instant().plus(Duration.ofHours(1)).truncatedTo(ChronoUnit.SECONDS);
        IncidentReader later = new IncidentReader(JsonObject.of("message", "News", "time", time.toString()));

        Refusal refusal = control.refusal(() -> incidents.addUpdate(key, page, number, later::update));
        control.clock().advance(Duration.ofHours(1));
        Incident incident = control.call(() -> incidents.addUpdate(key, page, number, later::update));

        assertThat(refusal).hasMessage("time is in the future");
        assertThat(incident.latest().atMs()).isEqualTo(time.toEpochMilli());
    }

    private StatusPage create() {
        return control.call(
                () -> pages.create(person, new StatusPageReader(Map.of("title", "Jobs", "slug", slug))::forNewPage));
    }

    private Incident open(Caller caller, StatusPage page) {
        IncidentReader reader = new IncidentReader(Map.of("title", "Slow", "message", "We are looking into it."));
        return control.call(() -> incidents.open(caller, page, reader.newHeading(), reader::update));
    }

    private List<String> listen() {
        List<String> announced = new ArrayList<>();
        pages.onChange(announced::add);
        return announced;
    }
}
