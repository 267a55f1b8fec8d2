package io.pingwheel.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.control.account.OidcClient;
import io.pingwheel.control.account.SignInOutcome;
import io.pingwheel.control.account.SignInService;
import io.pingwheel.control.account.SignUpService;
import io.pingwheel.control.account.SingleSignOnService;
import io.pingwheel.control.context.AccountOptions;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.Digests;
import io.pingwheel.store.account.Tokens;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.pingwheel.web.page.PageRoutes;
import io.vertx.core.Future;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** Signing in with a password or through OpenID Connect, the second step, and signing out. */
public final class SignInPages {
    private static final String OIDC_PATH = "/sign-in/oidc";
    private static final String OIDC_COOKIE = "oidc";
    private static final Duration OIDC_COOKIE_LIFE = Duration.ofMinutes(10);
    private static final int NEXT_LENGTH_MAX = 1000;
    private static final String PENDING_COOKIE = "pending";
    private static final String BROWSER_COOKIE = "browser";
    private static final Duration BROWSER_COOKIE_LIFE = Duration.ofDays(365);

    private final AccountOptions options;
    private final SignInService signIn;
    private final SingleSignOnService singleSignOn;
    private final SignUpService signUp;

    /** Before the first account, the page says where the set-up link is. */
    public record View(Form form, boolean awaitsSetup, boolean singleSignOn, boolean registrationOpen) {
        public String singleSignOnPath() {
            return OIDC_PATH + "?next=" + URLEncoder.encode(form.text("next"), UTF_8);
        }
    }

    public SignInPages(Control control) {
        options = control.options().accounts();
        signIn = control.signIn();
        singleSignOn = control.singleSignOn();
        signUp = control.signUp();
    }

    /** Signs the browser in, or sends it on to the second step. */
    static Future<Void> enter(PageRequest request, SignInOutcome outcome, String next) {
        if (outcome instanceof SignInOutcome.Granted granted) {
            request.cookies().set(BROWSER_COOKIE, granted.browserMark(), BROWSER_COOKIE_LIFE);
            return request.signIn(granted.user(), next);
        }
        request.cookies()
                .set(PENDING_COOKIE, ((SignInOutcome.CodeNeeded) outcome).token(), SignInService.CODE_WAIT_MAX);
        return request.redirect("/sign-in/code" + (next.isEmpty() ? "" : "?next=" + URLEncoder.encode(next, UTF_8)));
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/sign-in", Page.Needs.ANYONE, this::show),
                Page.post("/sign-in", Page.Needs.ANYONE, this::takePassword),
                Page.get(
                        "/sign-in/code",
                        Page.Needs.ANYONE,
                        request -> whilePending(request, token -> askForCode(request))),
                Page.post(
                        "/sign-in/code",
                        Page.Needs.ANYONE,
                        request -> whilePending(request, token -> takeCode(request, token))),
                // This is a link, since the content security policy lets no form lead to another site.
                Page.get(OIDC_PATH, Page.Needs.ANYONE, this::leaveForProvider),
                Page.get(SingleSignOnService.CALLBACK_PATH, Page.Needs.ANYONE, this::returnFromProvider),
                Page.post("/sign-out", Page.Needs.ACCOUNT, request -> request.signOut()
                        .compose(closed -> request.redirect("/sign-in"))));
    }

    private Future<Void> show(PageRequest request) {
        return signUp.isSetUp()
                .compose(isSetUp -> request.show(
                        "account/sign-in",
                        new View(request.form(), !isSetUp, options.oidc().isPresent(), options.isOpen())));
    }

    private Future<Void> takePassword(PageRequest request) {
        Form form = request.form();
        String email = EmailAddresses.normal(form.raw("email"));
        String password = form.whenRefused("password", "The address or the password is wrong.")
                .raw("password");
        return request.submit(
                () -> signIn.withPassword(
                                email,
                                password,
                                request.client(),
                                request.cookies().get(BROWSER_COOKIE))
                        .compose(outcome -> enter(request, outcome, form.text("next"))),
                () -> show(request));
    }

    private Future<Void> whilePending(PageRequest request, Function<String, Future<Void>> step) {
        String token = request.cookies().get(PENDING_COOKIE).orElse("");
        return signIn.awaitingCode(token)
                .compose(user -> user.isPresent()
                        ? step.apply(token)
                        : request.redirect("/sign-in", "That sign-in has expired. Start again."));
    }

    private static Future<Void> askForCode(PageRequest request) {
        return request.show("account/code", request.form());
    }

    private Future<Void> takeCode(PageRequest request, String token) {
        return request.submit(
                () -> signIn.withCode(token, AccountFields.code(request.form())).compose(outcome -> {
                    request.cookies().remove(PENDING_COOKIE);
                    return outcome.isPresent()
                            ? enter(request, outcome.get(), request.form().text("next"))
                            : request.redirect("/sign-in");
                }),
                () -> askForCode(request));
    }

    private Future<Void> leaveForProvider(PageRequest request) {
        OidcClient.Flow flow = new OidcClient.Flow(Tokens.create());
        String next = request.form().text("next");
        return singleSignOn.start(flow, request.client()).compose(url -> {
            request.cookies()
                    .set(
                            OIDC_COOKIE,
                            flow.secret() + " " + (next.length() > NEXT_LENGTH_MAX ? "" : next),
                            OIDC_COOKIE_LIFE);
            return PageRoutes.seeOther(request.http(), url);
        });
    }

    private Future<Void> returnFromProvider(PageRequest request) {
        String[] secretAndNext = request.cookies().get(OIDC_COOKIE).orElse("").split(" ", 2);
        OidcClient.Flow flow = new OidcClient.Flow(secretAndNext[0]);
        if (secretAndNext.length < 2 || !Digests.sameSecret(request.form().raw("state"), flow.state())) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED, "this sign-in has expired, or was started in another browser. Start again");
        }
        request.cookies().remove(OIDC_COOKIE);
        return singleSignOn
                .finish(flow, request.form().raw("code"), request.client())
                .compose(outcome -> enter(request, outcome, secretAndNext[1]));
    }
}
