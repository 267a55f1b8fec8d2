package io.pingwheel.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.Control;
import io.pingwheel.control.check.CheckLookup;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.store.FailureLog;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Membership;
import io.pingwheel.store.postgres.Outages;
import io.pingwheel.web.http.Statuses;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Mounts pages, with what they share: headers, sign-in, roles, CSRF and errors. */
public final class PageRoutes {
    private static final Logger LOG = LoggerFactory.getLogger(PageRoutes.class);
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
                    + " connect-src 'self'; manifest-src 'self'; worker-src 'self'; form-action 'self'; base-uri 'none';"
                    + " frame-ancestors 'none'";

    private final Control control;

    private final CheckLookup checks;
    private final SiteRoot site;
    private final FailureLog failures = new FailureLog(LOG, "show a page");

    public PageRoutes(Control control) {
        this.control = control;

        checks = control.checkLookup();
        site = control.site();
    }

    /** Sets the headers of every HTML reply. */
    public static HttpServerResponse secure(HttpServerResponse response) {
        return response.putHeader("Content-Security-Policy", POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Referrer-Policy", "same-origin")
                .putHeader("Cross-Origin-Opener-Policy", "same-origin");
    }

    public static Future<Void> seeOther(RoutingContext http, String location) {
        return http.response()
                .setStatusCode(303)
                .putHeader(HttpHeaders.LOCATION, location)
                .end();
    }

    /** An earlier page's path wins over a later one's. */
    public void mount(Router router, List<Page> pages) {
        for (Page page : pages) {
            String path = site.path() + page.path();
            router.route(page.method(), path.length() > 1 ? path.replaceFirst("/$", "") : path)
                    .handler(http -> serve(http, page));
        }
    }

    private void serve(RoutingContext http, Page page) {
        secure(http.response()).putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        PageRequest request = new PageRequest(http, control);
        boolean posted = page.method().equals(HttpMethod.POST);
        Future.succeededFuture(http.request())
                .compose(sent -> posted ? FormReader.body(sent) : Future.succeededFuture(FormReader.query(sent)))
                .compose(request::identify)
                .compose(identified -> {
                    if (page.needs() != Page.Needs.ANYONE && request.signedIn().isEmpty()) {
                        boolean returnable = !posted
                                && !request.wantsFragment()
                                && !page.path().equals("/");
                        String here = http.request().uri().substring(site.path().length());
                        return request.redirect(
                                "/sign-in" + (returnable ? "?next=" + URLEncoder.encode(here, UTF_8) : ""));
                    }
                    if (posted && !request.hasValidCsrf()) {
                        throw new Refusal(
                                Refusal.Kind.FORBIDDEN, "the form has expired; go back, reload the page and try again");
                    }
                    return admit(request, page)
                            .compose(admitted -> page.handler().apply(request));
                })
                .onFailure(failure -> fail(request, failure));
    }

    /** An outsider cannot tell another's project from one that does not exist. */
    private Future<Void> admit(PageRequest request, Page page) {
        if (page.needs() == Page.Needs.OPERATOR && !request.user().operator()) {
            throw new Refusal(Refusal.Kind.FORBIDDEN, "only an operator may see this page");
        }
        Optional<MemberRole> needed = page.needs().role();
        if (needed.isEmpty()) {
            return Future.succeededFuture();
        }
        return membership(request, page).compose(found -> {
            Membership membership = found.orElseThrow(Refusal::notFound);
            request.enter(membership);
            if (!membership.role().includes(needed.get())) {
                throw new Refusal(Refusal.Kind.FORBIDDEN, "your role in this project does not allow this");
            }
            return Future.succeededFuture();
        });
    }

    private Future<Optional<Membership>> membership(PageRequest request, Page page) {
        if (page.path().contains(":project")) {
            UUID project = request.pathUuid("project");
            return Future.succeededFuture(request.memberships().stream()
                    .filter(each -> each.projectUuid().equals(project))
                    .findFirst());
        }
        if (!request.path("check").matches("[0-9a-f]{40}")) {
            throw Refusal.notFound();
        }
        return checks.projectsWith(request.path("check")).map(projects -> request.memberships().stream()
                .filter(each -> projects.contains(each.projectId()))
                .findFirst());
    }

    private void fail(PageRequest request, Throwable failure) {
        HttpServerResponse response = request.http().response();
        if (response.headWritten() || response.closed()) {
            return;
        }
        if (failure instanceof Refusal refusal) {
            request.setRetryAfter(refusal);
            boolean missing = Statuses.of(refusal) == 404;
            String text = missing
                    ? "It may have been deleted, or belong to a project that you are not in."
                    : new Form().fail(refusal).generalError();
            request.show(
                    Statuses.of(refusal), "problem", new ErrorView(missing ? "Not found" : "That did not work", text));
        } else if (Outages.isOutage(failure)) {
            failures.failed(failure);
            request.show(503, "problem", new ErrorView("The database does not answer", "Try again in a moment."));
        } else {
            LOG.error("A page failed through a fault in Pingwheel", failure);
            request.show(500, "problem", new ErrorView("Something went wrong", "The server's log has the details."));
        }
    }
}
