package io.pingwheel.web.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.Admission;
import io.pingwheel.control.account.EmailAddresses;
import io.pingwheel.control.account.OidcClient;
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
    static Future<Void> enter(PageRequest visit, Admission admission, String next) {
        if (admission instanceof Admission.Granted granted) {
            visit.cookies().set(BROWSER_COOKIE, granted.browserMark(), BROWSER_COOKIE_LIFE);
            return visit.signIn(granted.user(), next);
        }
        visit.cookies().set(PENDING_COOKIE, ((Admission.CodeNeeded) admission).token(), SignInService.CODE_WAIT_MAX);
        return visit.redirect("/sign-in/code" + (next.isEmpty() ? "" : "?next=" + URLEncoder.encode(next, UTF_8)));
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/sign-in", Page.Needs.ANYONE, this::show),
                Page.post("/sign-in", Page.Needs.ANYONE, this::takePassword),
                Page.get("/sign-in/code", Page.Needs.ANYONE, visit -> whilePending(visit, token -> askForCode(visit))),
                Page.post(
                        "/sign-in/code",
                        Page.Needs.ANYONE,
                        visit -> whilePending(visit, token -> takeCode(visit, token))),
                // This is a link, since the content security policy lets no form lead to another site.
                Page.get(OIDC_PATH, Page.Needs.ANYONE, this::leaveForProvider),
                Page.get(SingleSignOnService.CALLBACK_PATH, Page.Needs.ANYONE, this::returnFromProvider),
                Page.post("/sign-out", Page.Needs.ACCOUNT, visit -> visit.signOut()
                        .compose(closed -> visit.redirect("/sign-in"))));
    }

    private Future<Void> show(PageRequest visit) {
        return signUp.isSetUp()
                .compose(isSetUp -> visit.show(
                        "account/sign-in",
                        new View(visit.form(), !isSetUp, options.oidc().isPresent(), options.isOpen())));
    }

    private Future<Void> takePassword(PageRequest visit) {
        Form form = visit.form();
        String email = EmailAddresses.normal(form.raw("email"));
        String password = form.whenRefused("password", "The address or the password is wrong.")
                .raw("password");
        return visit.submit(
                () -> signIn.withPassword(
                                email, password, visit.client(), visit.cookies().get(BROWSER_COOKIE))
                        .compose(admission -> enter(visit, admission, form.text("next"))),
                () -> show(visit));
    }

    private Future<Void> whilePending(PageRequest visit, Function<String, Future<Void>> step) {
        String token = visit.cookies().get(PENDING_COOKIE).orElse("");
        return signIn.awaitingCode(token)
                .compose(user -> user.isPresent()
                        ? step.apply(token)
                        : visit.redirect("/sign-in", "That sign-in has expired. Start again."));
    }

    private static Future<Void> askForCode(PageRequest visit) {
        return visit.show("account/code", visit.form());
    }

    private Future<Void> takeCode(PageRequest visit, String token) {
        return visit.submit(
                () -> signIn.withCode(token, AccountFields.code(visit.form())).compose(admission -> {
                    visit.cookies().remove(PENDING_COOKIE);
                    return admission.isPresent()
                            ? enter(visit, admission.get(), visit.form().text("next"))
                            : visit.redirect("/sign-in");
                }),
                () -> askForCode(visit));
    }

    private Future<Void> leaveForProvider(PageRequest visit) {
        OidcClient.Flow flow = new OidcClient.Flow(Tokens.create());
        String next = visit.form().text("next");
        return singleSignOn.start(flow, visit.client()).compose(url -> {
            visit.cookies()
                    .set(
                            OIDC_COOKIE,
                            flow.secret() + " " + (next.length() > NEXT_LENGTH_MAX ? "" : next),
                            OIDC_COOKIE_LIFE);
            return PageRoutes.seeOther(visit.http(), url);
        });
    }

    private Future<Void> returnFromProvider(PageRequest visit) {
        String[] secretAndNext = visit.cookies().get(OIDC_COOKIE).orElse("").split(" ", 2);
        OidcClient.Flow flow = new OidcClient.Flow(secretAndNext[0]);
        if (secretAndNext.length < 2 || !Digests.sameSecret(visit.form().raw("state"), flow.state())) {
            throw new Refusal(
                    Refusal.Kind.MALFORMED, "this sign-in has expired, or was started in another browser. Start again");
        }
        visit.cookies().remove(OIDC_COOKIE);
        return singleSignOn
                .finish(flow, visit.form().raw("code"), visit.client())
                .compose(admission -> enter(visit, admission, secretAndNext[1]));
    }
}
