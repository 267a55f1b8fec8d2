package io.pingwheel.web.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.Control;
import io.pingwheel.control.account.Passwords;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.check.Timing;
import io.pingwheel.core.schedule.Zones;
import io.pingwheel.store.account.Invitation;
import io.pingwheel.store.account.Invitations;
import io.pingwheel.store.account.Membership;
import io.pingwheel.store.account.User;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.web.account.AccountFields;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.net.URLEncoder;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Accepting an invitation. Opening its link changes nothing, so a mail scanner cannot use it up. */
public final class InvitationPages {
    private final Database database;
    private final Passwords passwords;
    private final MemberService team;

    /** The page of an open invitation. */
    public record View(Form form, Invitation invitation) {
        public String signInPath(String here) {
            return "/sign-in?next=" + URLEncoder.encode(here, UTF_8);
        }
    }

    public InvitationPages(Control control) {
        database = control.context().database();
        passwords = control.get(Passwords.class);
        team = new MemberService(database);
    }

    public static String link(SiteRoot site, String token) {
        return site.url() + "/invitations/" + token;
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/invitations/:token", Page.Needs.ANYONE, visit -> open(visit, this::show)),
                Page.post("/invitations/:token", Page.Needs.ANYONE, visit -> open(visit, this::accept)));
    }

    /** Someone whom it offers nothing new, such as the inviter trying the link, leaves it unused. */
    private Future<Void> open(PageRequest visit, BiFunction<PageRequest, Invitation, Future<Void>> then) {
        return Invitations.byToken(database, visit.path("token")).compose(found -> {
            Invitation invitation = found.orElseThrow(MemberService::spent);
            Membership offer = invitation.offer();
            return visit.memberships().stream()
                            .anyMatch(held -> held.projectId() == offer.projectId()
                                    && held.role().includes(offer.role()))
                    ? visit.redirect(
                            offer.path("/checks"), "You are in this project already. The invitation is still open.")
                    : then.apply(visit, invitation);
        });
    }

    private Future<Void> show(PageRequest visit, Invitation invitation) {
        return visit.show("project/invitation", new View(visit.form(), invitation));
    }

    private Future<Void> accept(PageRequest visit, Invitation invitation) {
        if (visit.signedIn().isEmpty()) {
            return register(visit, invitation);
        }
        if (!invitation.isFor(visit.user().email())) {
            throw new Refusal(Refusal.Kind.FORBIDDEN, "this invitation is for another address");
        }
        return team.accept(invitation, sql -> Future.succeededFuture(visit.user()))
                .compose(user -> visit.redirect(
                        invitation.offer().path("/checks"),
                        "Joined the project “" + invitation.offer().projectName() + "”."));
    }

    private Future<Void> register(PageRequest visit, Invitation invitation) {
        Form form = visit.form();
        if (invitation.email() != null) {
            form.set("email", invitation.email());
        }
        String email = AccountFields.email(form);
        AccountFields.newPassword(form);
        ZoneId zone = Zones.find(form.text("zone")).orElse(Timing.DEFAULT.zone());
        return visit.submit(
                () -> passwords
                        .hash(form.raw("password"))
                        .compose(hash -> acceptAsNewAccount(invitation, sql -> Users.create(sql, email, hash, zone)))
                        .compose(user -> visit.signIn(user, invitation.offer().path("/checks"))),
                () -> show(visit, invitation));
    }

    private Future<User> acceptAsNewAccount(Invitation invitation, Function<Sql, Future<Optional<User>>> create) {
        return Invitations.isFromRegistration(database, invitation.id())
                .compose(limited -> team.accept(invitation, sql -> create.apply(sql)
                        .compose(created ->
                                limited ? Users.markFromRegistration(sql, created) : Future.succeededFuture(created))
                        .map(created -> created.orElseThrow(() -> new Refusal(
                                Refusal.Kind.CONFLICT, "this address has an account already. Sign in to accept")))));
    }
}
