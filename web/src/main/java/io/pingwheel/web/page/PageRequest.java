package io.pingwheel.web.page;

import static java.util.Objects.requireNonNull;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.pingwheel.control.Control;
import io.pingwheel.control.account.SessionService;
import io.pingwheel.control.change.AuditAction;
import io.pingwheel.control.change.Caller;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Digests;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Text;
import io.pingwheel.core.Uuids;
import io.pingwheel.core.net.Forwarding;
import io.pingwheel.core.net.IpAddresses;
import io.pingwheel.store.account.Membership;
import io.pingwheel.store.account.Tokens;
import io.pingwheel.store.account.User;
import io.pingwheel.store.health.LatestDiagnosis;
import io.pingwheel.web.http.Statuses;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One request for a page, and the ways to answer it. */
public final class PageRequest {
    static final String SESSION_COOKIE = "session";

    private static final String NOTICE_COOKIE = "notice";
    private static final int NOTICE_LENGTH_MAX = 300;
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(ContentType.Html);

    private final RoutingContext http;
    private final Control control;
    private final SessionService sessions;
    private final SiteRoot site;
    private final Cookies cookies;
    private Form form = new Form();
    private @Nullable String token;
    private @Nullable User user;
    private List<Membership> memberships = List.of();
    private @Nullable Membership project;

    PageRequest(RoutingContext http, Control control) {
        this.http = http;
        this.control = control;
        sessions = control.sessions();
        site = control.site();
        cookies = new Cookies(http.request(), site);
        token = cookies.get(SESSION_COOKIE).orElse(null);
    }

    public RoutingContext http() {
        return http;
    }

    public Cookies cookies() {
        return cookies;
    }

    /** The address that the request came from, as far as trusted proxies vouch for it. */
    public InetAddress client() {
        InetAddress peer =
                IpAddresses.parse(http.request().remoteAddress().hostAddress().replaceFirst("%.*", ""));
        String forwardedFor = String.join(",", http.request().headers().getAll("X-Forwarded-For"));
        return Forwarding.vouchedClient(
                requireNonNull(peer), forwardedFor, control.options().accounts().trustedProxies());
    }

    /** What was posted, or for a GET the query. */
    public Form form() {
        return form;
    }

    public Optional<User> signedIn() {
        return Optional.ofNullable(user);
    }

    /** For a page that needs an account. */
    public User user() {
        return requireNonNull(user);
    }

    public List<Membership> memberships() {
        return memberships;
    }

    /** For a page that needs a role in a project. */
    public Membership project() {
        return requireNonNull(project);
    }

    public long projectId() {
        return project().projectId();
    }

    public String path(String name) {
        return Objects.requireNonNullElse(http.pathParam(name), "");
    }

    public UUID pathUuid(String name) {
        return Optional.ofNullable(Uuids.parse(path(name))).orElseThrow(Refusal::notFound);
    }

    /** Whether htmx asks for a part of a page. */
    public boolean wantsFragment() {
        return http.request().headers().contains("HX-Request");
    }

    /**
     * Renders a template whose parameters are {@code frame} and {@code view}. The status is 429 if a rate limit has refused the
     * form, and 422 if the form has other errors.
     */
    public Future<Void> show(String template, Object view) {
        if (http.response().headers().contains(HttpHeaders.RETRY_AFTER)) {
            return show(429, template, view);
        }
        return show(form.hasErrors() ? 422 : 200, template, view);
    }

    public Future<Void> show(int status, String template, Object view) {
        StringOutput html = new StringOutput();
        TEMPLATES.render(template + ".jte", Map.of("frame", frame(), "view", view), html);
        return http.response()
                .setStatusCode(status)
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/html; charset=utf-8")
                .end(html.toString());
    }

    /** Runs what a form asks for. If the form has errors or a service refuses it, the form is shown again. */
    public Future<Void> submit(Supplier<Future<Void>> action, Supplier<Future<Void>> showAgain) {
        if (form.hasErrors()) {
            return showAgain.get();
        }
        return Future.succeededFuture().compose(start -> action.get()).recover(failure -> {
            if (!(failure instanceof Refusal refusal) || Statuses.of(refusal) == 404) {
                return Future.failedFuture(failure);
            }
            setRetryAfter(refusal);
            form.fail(refusal);
            return showAgain.get();
        });
    }

    /** For a change to the page's project. */
    public Caller caller() {
        return Caller.onDashboard(projectId(), user().email());
    }

    /** Ends a change: goes to a page that says what was done, in the words of the audit log. */
    public Future<Void> done(AuditAction action, String target, String path) {
        return redirect(path, action.onDashboard() + (target.isBlank() ? "." : " “" + target + "”."));
    }

    public Future<Void> redirect(String path, String notice) {
        cookies.set(NOTICE_COOKIE, Text.start(notice, NOTICE_LENGTH_MAX), Duration.ofMinutes(1));
        return redirect(path);
    }

    /** The path is below the site root. */
    public Future<Void> redirect(String path) {
        // Left to follow a redirect, htmx would put a whole page in the place of a part.
        return wantsFragment()
                ? http.response()
                        .setStatusCode(204)
                        .putHeader("HX-Redirect", site.path() + path)
                        .end()
                : PageRoutes.seeOther(http, site.path() + path);
    }

    /** Signs an account in under a new token, and goes to the path if it is one of this site's, else to the start page. */
    public Future<Void> signIn(User account, String next) {
        return signOut().compose(closed -> sessions.open(account)).compose(opened -> {
            setToken(opened);
            return redirect(next.matches("/(?![/\\\\])[!-~]*") ? next : "/");
        });
    }

    public Future<Void> signOut() {
        String old = token;
        setToken(Tokens.create());
        return old == null ? Future.succeededFuture() : sessions.close(old);
    }

    /** Looks up who is signed in. */
    Future<Void> identify(Form sent) {
        form = sent;
        return token == null
                ? Future.succeededFuture()
                : sessions.find(token)
                        .onSuccess(found -> found.ifPresent(session -> {
                            user = session.user();
                            memberships = session.memberships();
                        }))
                        .mapEmpty();
    }

    void setRetryAfter(Refusal refusal) {
        if (refusal.kind() == Refusal.Kind.TOO_OFTEN) {
            http.response().putHeader(HttpHeaders.RETRY_AFTER, String.valueOf(refusal.secondsLeft()));
        }
    }

    void enter(Membership membership) {
        project = membership;
    }

    boolean hasValidCsrf() {
        String sent = Objects.requireNonNullElse(http.request().getHeader("X-CSRF-Token"), form.raw("csrf"));
        return token != null && Digests.sameSecret(sent, csrf());
    }

    /** It follows from the cookie, which another site cannot read. A visitor who is signed out gets a cookie for this. */
    private String csrf() {
        if (token == null) {
            setToken(Tokens.create());
        }
        return HexFormat.of().formatHex(Digests.sha256("csrf:" + token));
    }

    private void setToken(String newToken) {
        token = newToken;
        cookies.set(SESSION_COOKIE, newToken, SessionService.LIFE);
    }

    private Frame frame() {
        Optional<String> notice = wantsFragment() ? Optional.empty() : cookies.get(NOTICE_COOKIE);
        notice.ifPresent(shown -> cookies.remove(NOTICE_COOKIE));
        return new Frame(
                site,
                user,
                memberships,
                project == null && !memberships.isEmpty() ? memberships.get(0) : project,
                csrf(),
                notice.orElse(""),
                http.normalizedPath().substring(site.path().length()),
                control.clock().millis(),
                LatestDiagnosis.of(http.vertx()).get());
    }
}
