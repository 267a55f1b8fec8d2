package io.pingwheel.web.api;

import io.pingwheel.control.check.ProjectMetrics;
import io.pingwheel.core.check.DisplayedStatus;
import io.pingwheel.store.check.CheckSummaries;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerResponse;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Writes a project's metrics under Healthchecks' names. The format keeps a family's samples together, so the checks are
 * read once for each family instead of being held in memory.
 */
final class PrometheusPage {
    private final ProjectMetrics.Reading metrics;
    private final StreamedReply reply;

    PrometheusPage(ProjectMetrics.Reading metrics, HttpServerResponse response) {
        this.metrics = metrics;
        reply = new StreamedReply(response, "text/plain", "", "\n");
    }

    Future<Void> write() {
        return perCheck(
                        "hc_check_up",
                        "0 if the check is down, else 1.",
                        check -> check.status() != DisplayedStatus.DOWN)
                .compose(done -> perCheck(
                        "hc_check_started", "1 if a run of the check is in progress.", CheckSummaries.Summary::running))
                .compose(done -> perCheck(
                        "hc_check_grace",
                        "1 if the check is late but not yet down.",
                        check -> check.status() == DisplayedStatus.GRACE))
                .compose(done -> perCheck(
                        "hc_check_paused",
                        "1 if the check is paused.",
                        check -> check.status() == DisplayedStatus.PAUSED || check.snoozed()))
                .compose(done -> perTag())
                .compose(done -> totals())
                .compose(done -> reply.end("\n"));
    }

    private Future<Void> perCheck(String name, String help, Predicate<CheckSummaries.Summary> value) {
        return family(
                name,
                help,
                () -> metrics.forEachCheck(page -> reply.add(
                        page,
                        check -> name + "{name=" + quote(check.name()) + ", tags=" + quote(check.tags())
                                + ", unique_key=" + quote(check.uniqueKey())
                                + (value.test(check) ? "} 1" : "} 0"))));
    }

    private Future<Void> perTag() {
        return family(
                "hc_tag_up",
                "0 if any check with the tag is down, else 1.",
                () -> metrics.forEachTag(page -> reply.add(
                        page,
                        each -> "hc_tag_up{tag=" + quote(each.tag())
                                + (each.count().down() == 0 ? "} 1" : "} 0"))));
    }

    private Future<Void> totals() {
        return metrics.total()
                .compose(all -> reply.add(
                        List.of(
                                heading("hc_checks_total", "The number of checks."),
                                "hc_checks_total " + all.total(),
                                "",
                                heading("hc_checks_down_total", "The number of checks that are down."),
                                "hc_checks_down_total " + all.down()),
                        line -> line));
    }

    private Future<Void> family(String name, String help, Supplier<Future<Void>> samples) {
        return reply.add(heading(name, help)).compose(done -> samples.get()).compose(done -> reply.add(""));
    }

    private static String heading(String name, String help) {
        return "# HELP " + name + " " + help + "\n# TYPE " + name + " gauge";
    }

    private static String quote(String value) {
        return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
    }
}
