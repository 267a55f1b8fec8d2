package io.pingwheel.web.report;

import io.pingwheel.control.Control;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.report.ReportService;
import io.pingwheel.core.Millis;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.report.ReportPeriod;
import io.pingwheel.web.http.OpenRoute;
import io.pingwheel.web.http.RequestBodies;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.pingwheel.web.page.PageRoutes;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Choosing reports, and unsubscribing without signing in. */
public final class ReportPages {
    private static final String PATH = "/account/reports";
    private static final String UNSUBSCRIBE = "/unsubscribe/:token";
    private static final String OFF = "off";
    private static final int ONE_CLICK_BYTES_MAX = 16_384;

    private final ReportService reports;
    private final Control control;

    /** The next report's time is {@link Millis#NONE} if there is none. */
    public record View(Form form, boolean canMail, long nextMs) {
        public List<Map.Entry<String, String>> options() {
            return List.of(
                    Map.entry(OFF, "Never"),
                    Map.entry(formValue(ReportPeriod.WEEKLY), "Weekly, on Monday"),
                    Map.entry(formValue(ReportPeriod.MONTHLY), "Monthly, on the first"));
        }
    }

    public ReportPages(Control control) {
        reports = control.reports();
        this.control = control;
    }

    public List<Page> pages() {
        return List.of(
                Page.get(PATH, Page.Needs.ACCOUNT, this::show),
                Page.post(PATH, Page.Needs.ACCOUNT, this::save),
                Page.get(UNSUBSCRIBE, Page.Needs.ANYONE, request -> request.show("report/unsubscribe", false)),
                Page.post(UNSUBSCRIBE, Page.Needs.ANYONE, request -> reports.unsubscribe(request.pathUuid("token"))
                        .compose(done -> request.show("report/unsubscribe", true))));
    }

    /** RFC 8058: a mail program posts here, with no cookie. A GET may be a link scanner's, so it only leads to the page. */
    public List<OpenRoute> openRoutes() {
        return List.of(new OpenRoute(List.of(HttpMethod.GET, HttpMethod.POST), UNSUBSCRIBE + "/now", false, http -> {
            UUID token = Optional.ofNullable(Uuids.parse(String.valueOf(http.pathParam("token"))))
                    .orElseThrow(Refusal::notFound);
            return http.request().method().equals(HttpMethod.GET)
                    ? PageRoutes.seeOther(http, control.site().path() + ReportService.unsubscribePath(token))
                    : RequestBodies.bytes(http.request(), ONE_CLICK_BYTES_MAX)
                            .compose(read -> reports.unsubscribe(token))
                            .compose(done -> http.response().end());
        }));
    }

    private Future<Void> show(PageRequest request) {
        return reports.period(request.user()).compose(period -> {
            request.form().set("period", period.map(ReportPages::formValue).orElse(OFF));
            long nextMs = period.map(each -> each.nextDueMs(
                            request.user().zone(), control.clock().millis()))
                    .orElse(Millis.NONE);
            boolean canMail = control.options().notifier().mail().isPresent();
            return request.show("report/reports", new View(request.form(), canMail, nextMs));
        });
    }

    private Future<Void> save(PageRequest request) {
        String chosen = request.form().text("period");
        if (chosen.equals(OFF)) {
            return reports.switchOff(request.user()).compose(off -> request.redirect(PATH, "You get no reports."));
        }
        Optional<ReportPeriod> period = Stream.of(ReportPeriod.values())
                .filter(each -> formValue(each).equals(chosen))
                .findFirst();
        if (period.isEmpty()) {
            request.form().fail("period", "Choose how often.");
            return show(request);
        }
        return reports.subscribe(request.user(), period.get())
                .compose(on -> request.redirect(PATH, "You get a " + chosen + " report."));
    }

    private static String formValue(ReportPeriod period) {
        return period.name().toLowerCase(Locale.ROOT);
    }
}
