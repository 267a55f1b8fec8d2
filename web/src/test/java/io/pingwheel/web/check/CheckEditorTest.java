package io.pingwheel.web.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.embedded.support.FreePorts;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.web.support.Client;
import io.pingwheel.web.support.TestSite;
import io.pingwheel.web.support.Visitor;
import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckEditorTest {
    private static final String MARKUP = "\"><img src=x></textarea>";

    private final TestSite server = TestSite.shared();
    private final TestSite.Project project = server.newProject();
    private final Client client = project.client();
    private final Visitor member = Visitor.in(server, project, MemberRole.MEMBER);
    private final String newPath = Visitor.pathOf(project) + "/checks/new";

    @Test
    void nameAloneGivesTheDefaultsASlugAndAllChannels() {
        String channel = client.createWebhook("http://127.0.0.1:" + FreePorts.next());
        submit(newPath, "name", " Café: Backup ").expect(303);
        assertThat(checks().get(0).getMap())
                .containsEntry("name", "Café: Backup")
                .containsEntry("slug", "cafe-backup")
                .containsEntry("timeout", 86_400)
                .containsEntry("grace", 3600)
                .containsEntry("expect_first_ping", true)
                .containsEntry("channels", channel);
    }

    @Test
    void monitorIsCreatedKeptAndRemovedInTheEditor() {
        String url = "http://127.0.0.1:" + FreePorts.next() + "/health";
        assertThat(errorAt("monitor.url", submit(newPath, "name", "Shop", "kind", "monitor", "monitor.url", "ftp://x")))
                .contains("not an http");
        submit(
                        newPath,
                        "name",
                        "Shop",
                        "kind",
                        "monitor",
                        "monitor.url",
                        url,
                        "monitor.interval",
                        "1h",
                        "monitor.method",
                        "GET",
                        "monitor.statuses",
                        "200, 3XX",
                        "monitor.contains",
                        MARKUP)
                .expect(303);
        String check = checks().get(0).getString("uuid");
        JsonObject monitor = client.check(check).getJsonObject("monitor");
        assertThat(monitor.getMap())
                .containsEntry("url", url)
                .containsEntry("interval", 3600)
                .containsEntry("contains", MARKUP)
                .containsEntry("statuses", List.of(200, "3xx"));

        submit(editPath(check)).expect(303);
        assertThat(client.check(check).getJsonObject("monitor")).isEqualTo(monitor);
        submit(editPath(check), "kind", "period").expect(303);
        assertThat(client.check(check).getJsonObject("monitor")).isNull();
    }

    @Test
    void editorNeverGivesTwoChecksOneSlug() {
        client.createCheck("{'slug': 'backup'}");
        submit(newPath, "name", "Backup").expect(303);
        assertThat(checks()).extracting(check -> check.getString("slug")).containsExactly("backup", "backup-2");
        assertThat(errorAt("slug", submit(newPath, "name", "Third", "slug", "Backup")))
                .contains("Another check");
    }

    @Test
    void savingAnUntouchedFormChangesNoFieldAndFoldsWithValuesAreOpen() {
        String parent = client.createChecks(2, "twin", "{}").get(1);
        client.post("checks/" + parent, "{'name': 'twin0'}").expect(200);
        client.createWebhook("http://127.0.0.1:" + FreePorts.next());
        String check = client.createCheck(
                """
                {'name': 'All', 'slug': 'all', 'tags': 'a b', 'desc': 'One\\ntwo', 'schedule': 'Mon 09:00\\nFri 10:00',
                 'tz': 'Europe/Riga', 'grace': 90061, 'manual_resume': true, 'methods': 'POST', 'start_kw': 'go',
                 'success_kw': 'ok', 'failure_kw': 'bad', 'filter_subject': true, 'filter_body': true,
                 'filter_http_body': true, 'filter_default_fail': true, 'channels': '*', 'failure_threshold': 2,
                 'recovery_threshold': 3, 'run_timeout': 7200, 'max_duration': 5400, 'min_duration': 5,
                 'success_exit_codes': [1, 24], 'early_tolerance': 60, 'remind_every': 86400, 'history': 500,
                 'expect_first_ping': true, 'depends_on': '%s'}"""
                        .formatted(parent));
        JsonObject before = client.check(check);

        assertThat(page(editPath(check)).select(".folds details")).hasSize(5).allMatch(fold -> fold.hasAttr("open"));
        submit(editPath(check)).expect(303);

        assertThat(client.check(check)).isEqualTo(before);
    }

    @Test
    void emptiedFieldsAreUnsetAndAPeriodReplacesTheSchedule() {
        String parent = client.createCheck("{'name': 'Parent'}");
        String check = client.createCheck("{'schedule': '@daily', 'remind_every': 60, 'depends_on': '" + parent + "'}");
        submit(editPath(check), "kind", "period", "timeout", "1h30m", "remind_every", "", "depends_on", "")
                .expect(303);
        assertThat(client.check(check).getMap())
                .containsEntry("timeout", 5400)
                .doesNotContainKeys("schedule", "remind_every", "depends_on");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "name||Give the check a name", "slug|a b|only a to z", "timeout|0s|from 1 second to 365 days",
                "grace|soon|Write a duration", "tz|Mars|time zone", "failure_threshold|101|from 1 to 100",
                "success_exit_codes|1, x|from 0 to 255", "depends_on|Nobody|No check",
                        "early_tolerance|5m|needs a schedule",
                "min_duration|2h|less than “Slow after”"
            })
    void mistakeIsPointedAtInAnOpenFoldAndNothingIsLost(String field, String value, String message) {
        String typed = Objects.requireNonNullElse(value, "");
        Client.Reply reply = submit(newPath, "name", "Kept", "tags", "kept", "max_duration", "1h", field, typed);

        assertThat(errorAt(field, reply)).contains(message);
        Document page = Jsoup.parse(reply.text());
        assertThat(page.expectFirst("#f-" + field).val()).isEqualTo(typed);
        assertThat(page.select("details:not([open]) #f-" + field)).isEmpty();
        assertThat(page.expectFirst("#f-tags").val()).isEqualTo("kept");
        assertThat(checks()).isEmpty();
    }

    @Test
    void markupInEveryFieldComesBackAsText() {
        List<String> fields =
                page(newPath).select("main input[type=text], main textarea").eachAttr("name");
        String[] typed = Stream.concat(
                        Stream.of("kind", "schedule"), fields.stream().flatMap(name -> Stream.of(name, MARKUP)))
                .toArray(String[]::new);
        Document refused = Jsoup.parse(submit(newPath, typed).expect(422).text());
        assertThat(fields).hasSize(27).allMatch(name -> refused.expectFirst("[id=f-" + name + "]")
                .val()
                .equals(MARKUP));

        String path = submit(newPath, "name", MARKUP, "tags", MARKUP, "desc", MARKUP)
                .expect(303)
                .header("Location");
        for (Document page : List.of(refused, page(path), page(path + "/snooze"), page(newPath + "/parents"))) {
            assertThat(page.select("img[src=x]")).isEmpty();
        }
        assertThat(page(path).expectFirst("h1").text()).isEqualTo(MARKUP);
    }

    @Test
    void previewGivesAScheduleInWordsWithItsNextRunsOrItsMistake() {
        Document preview = page(newPath + "/preview?kind=schedule&schedule=30+3+*+*+1&tz=europe/riga&grace=90s");
        assertThat(preview.text()).contains("At 03:30 on Monday (Europe/Riga)", "1 minute 30 seconds late");
        assertThat(preview.select("li").eachText()).hasSize(5).allMatch(run -> run.matches("Mon \\S+ 03:30:00"));
        assertThat(page(newPath + "/preview?kind=schedule&schedule=61+*+*+*+*").text())
                .contains("no schedule", "minute");
    }

    @Test
    void parentIsSuggestedFromAFewMatchesOfThisProjectOnly() {
        List<String> jobs = client.createChecks(30, "Job ", "{}");
        server.newProject().client().createCheck("{'name': 'Job 29 elsewhere'}");

        assertThat(suggestions("")).hasSize(10);
        assertThat(suggestions("b+29")).containsExactly("Job 29");
        submit(editPath(jobs.get(0)), "depends_on", "Job 29").expect(303);
        assertThat(client.check(jobs.get(0)).getString("depends_on")).isEqualTo(jobs.get(29));
        assertThat(errorAt("depends_on", submit(editPath(jobs.get(29)), "depends_on", "Job 0")))
                .contains("cycle");
    }

    @Test
    void parentsWithOneNameAreToldApart() {
        client.createCheck("{'name': 'Twin'}");
        client.createCheck("{'name': 'Twin'}");
        assertThat(errorAt("depends_on", submit(newPath, "name", "Child", "depends_on", "Twin")))
                .contains("Several");
        assertThat(suggestions("twin")).hasSize(2).doesNotHaveDuplicates();
    }

    /** Sends the page's form as a browser would, with the given fields changed. */
    private Client.Reply submit(String path, String... changes) {
        Map<String, String> changed = new LinkedHashMap<>();
        IntStream.range(0, changes.length / 2).forEach(i -> changed.put(changes[2 * i], changes[2 * i + 1]));
        Stream<String> untouched = page(path).select("main form").forms().get(0).formData().stream()
                .filter(field -> !changed.containsKey(field.key()))
                .flatMap(field -> Stream.of(field.key(), field.value()));
        Stream<String> typed =
                changed.entrySet().stream().flatMap(field -> Stream.of(field.getKey(), field.getValue()));
        return member.postWithoutToken(path, Stream.concat(untouched, typed).toArray(String[]::new));
    }

    private static String errorAt(String field, Client.Reply reply) {
        return Jsoup.parse(reply.expect(422).text())
                .select("[id=f-" + field + "-note] .error")
                .text();
    }

    private List<String> suggestions(String typed) {
        return page(newPath + "/parents?depends_on=" + typed).select("option").eachAttr("value");
    }

    private Document page(String path) {
        return Jsoup.parse(member.get(path).expect(200).text());
    }

    private List<JsonObject> checks() {
        return client.get("checks/").list("checks");
    }

    private static String editPath(String check) {
        return Visitor.pathOfCheck(check) + "/edit";
    }
}
