package io.pingwheel.web.maintenance;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaintenancePagesTest {
    private final TestSite.Project project = TestSite.shared().newProject();
    private final Client client = project.client();
    private final Visitor member = Visitor.in(TestSite.shared(), project, MemberRole.MEMBER);
    private final String page = Visitor.pathOf(project) + "/maintenance";

    @Test
    void endAsATimeOfDayFollowsTheStartInTheGivenZone() {
        member.post(page + "/new", "start", "2090-01-10 10pm", "end", "6:00", "tz", "Asia/Tokyo")
                .expect(303);

        assertThat(only().getString("start")).startsWith("2090-01-10T13:00:00");
        assertThat(only().getString("end")).startsWith("2090-01-10T21:00:00");
        assertThat(member.get(page).text()).contains("Planned", "for 8 hours");
    }

    @Test
    void openWindowCanBeEndedAndDeleted() {
        member.post(page + "/new", "end", "1h30m").expect(303);
        assertThat(only().getBoolean("active")).isTrue();
        String window = page + "/" + only().getString("id");

        member.post(window + "/end").expect(303);

        assertThat(only().getBoolean("active")).isFalse();
        member.post(window + "/end").expect(409);
        member.post(window + "/delete").expect(303);
        assertThat(member.get(page).text()).contains("No maintenance is planned");
    }

    @Test
    void windowForOneCheckCanBecomeARepeatingOneForATag() {
        String check = client.createCheck("{'name': '<b>Backup'}");
        member.post(page + "/new", "name", "<b>x", "end", "1 hour", "check", "<b>Backup")
                .expect(303);
        assertThat(only().getString("check")).isEqualTo(check);
        String window = page + "/" + only().getString("id");
        assertThat(Visitor.in(TestSite.shared(), project, MemberRole.READ_ONLY)
                        .get(page)
                        .text())
                .contains("Backup")
                .doesNotContain(check, "<b>", window);
        assertThat(member.get(window).text()).contains("Backup").doesNotContain("<b>");

        member.post(window, "end", "2 hours", "schedule", "Sun 03:00", "tag", "<b>db")
                .expect(303);

        assertThat(only().getMap())
                .containsEntry("tag", "<b>db")
                .containsEntry("duration", 7200)
                .doesNotContainValue(check);
        assertThat(member.get(page).text()).doesNotContain("<b>");
    }

    @Test
    void checksOfOneNameAreToldApartByTheirLinks() {
        client.createCheck("{'name': 'Twin'}");
        String second = client.createCheck("{'name': 'Twin'}");

        assertThat(member.post(page + "/new", "end", "1h", "check", "Twin")
                        .expect(422)
                        .text())
                .contains("Several checks");
        member.post(page + "/new", "end", "1h", "check", client.site() + Visitor.pathOfCheck(second))
                .expect(303);
        member.post(page + "/" + only().getString("id"), "end", "2h", "check", "Twin")
                .expect(303);

        assertThat(only().getString("check")).isEqualTo(second);
    }

    @ParameterizedTest
    @CsvSource({
        "start, <b>x",
        "end, <b>x",
        "end, 30",
        "end, 2001-01-01",
        "schedule, <b>x",
        "tz, <b>x",
        "tag, <b>x y",
        "check, <b>x"
    })
    void mistakeIsKeptAsTextAndPointedAt(String field, String typed) {
        String html = member.post(page + "/new", field, typed, "end", "1h")
                .expect(422)
                .text();

        assertThat(html)
                .containsPattern("id=\"f-" + field + "-note\">\\s*<p class=\"error\">")
                .contains("value=\"" + typed.replace("<", "&lt;"))
                .doesNotContain("<b>");
    }

    private JsonObject only() {
        List<JsonObject> windows = client.get("maintenance/").list("maintenance");
        assertThat(windows).hasSize(1);
        return windows.get(0);
    }
}
