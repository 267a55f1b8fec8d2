package io.pingwheel.web.check;

import io.pingwheel.control.Control;
import io.pingwheel.control.check.CheckDetails;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.control.context.ControlOptions;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.check.Check;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.check.CheckFacts;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.Page.Needs;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A check's page, the parts of it that are polled, and its log. */
public final class CheckPages {
    private static final int PINGS_PER_PAGE = 50;

    private final ControlOptions options;
    private final InstantSource clock;
    private final CheckService checks;
    private final CheckDetails details;
    private final CheckViews views;

    /** The whole page. A read-only member gets no addresses. */
    public record PageView(CheckStatusView status, CheckHistoryView history, @Nullable PingAddresses addresses) {}

    /** An answer to a poll. It has the history only if the page does not show that already. */
    public record PollView(CheckStatusView status, @Nullable CheckHistoryView history) {}

    public CheckPages(Control control) {
        options = control.options();
        clock = control.clock();
        checks = control.get(CheckService.class);
        details = control.get(CheckDetails.class);
        views = new CheckViews(control);
    }

    public List<Page> pages() {
        return List.of(
                get("/checks/:check", Needs.READ_ONLY, this::show),
                get("/checks/:check/live", Needs.READ_ONLY, this::poll),
                get("/checks/:check/pings", Needs.READ_ONLY, this::log),
                get("/checks/:check/pings/:n/body", Needs.MEMBER, this::body));
    }

    private Page get(String path, Needs needs, BiFunction<PageRequest, Check, Future<Void>> handler) {
        return Page.get(path, needs, visit -> checks.find(visit.projectId(), visit.path("check"))
                .compose(check -> handler.apply(visit, check)));
    }

    private Future<Void> show(PageRequest visit, Check check) {
        Future<CheckStatusView> status = views.status(check);
        Future<CheckHistoryView> history = views.history(check, visit.user().zone(), seesSecrets(visit));
        Future<CheckFacts> facts = details.facts(check);
        return Future.all(status, history, facts).compose(loaded -> {
            PingAddresses addresses = seesSecrets(visit)
                    ? new PingAddresses(check, facts.result(), options.site(), options.emailDomain())
                    : null;
            return visit.show("check/page", new PageView(status.result(), history.result(), addresses));
        });
    }

    private Future<Void> poll(PageRequest visit, Check check) {
        boolean seen = visit.form().text("seen").equals(CheckHistoryView.version(check, clock.millis()));
        return views.status(check)
                .compose(status -> seen
                        ? visit.show("check/live", new PollView(status, null))
                        : views.history(check, visit.user().zone(), seesSecrets(visit))
                                .compose(history -> visit.show("check/live", new PollView(status, history))));
    }

    private Future<Void> log(PageRequest visit, Check check) {
        long before = number(visit.form().text("before")).orElse(Long.MAX_VALUE);
        return details.pings(check)
                .compose(log -> views.logPage(check, log, before, PINGS_PER_PAGE, seesSecrets(visit)))
                .compose(page -> visit.show("check/pings", page));
    }

    private Future<Void> body(PageRequest visit, Check check) {
        return details.body(check, number(visit.path("n")).orElseThrow(Refusal::notFound))
                .compose(body -> visit.http()
                        .response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; charset=utf-8")
                        .end(body));
    }

    /** Bodies count as secrets, as in the API: a job's output often holds its ping URL. */
    private static boolean seesSecrets(PageRequest visit) {
        return visit.project().role().includes(MemberRole.MEMBER);
    }

    private static Optional<Long> number(String text) {
        return text.matches("\\d{1,18}") ? Optional.of(Long.parseLong(text)) : Optional.empty();
    }
}
