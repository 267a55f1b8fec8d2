package io.pingwheel.web.account;

import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.account.LinkTokens;
import io.pingwheel.store.postgres.Sql;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;

/** The page behind a one-time link, on which someone chooses a password. Merely opening it does not use the link up. */
public record NewPassword(Form form, String email, String title, String button) {
    static Refusal spent() {
        return new Refusal(Refusal.Kind.EXPIRED, "this link has been used or has expired. Ask for a new one");
    }

    /** Uses up the link of this visit, or fails if it is spent. */
    static Future<String> redeem(Sql sql, LinkTokens.Purpose purpose, PageRequest visit) {
        return LinkTokens.redeem(sql, purpose, visit.path("token"))
                .map(subject -> subject.orElseThrow(NewPassword::spent));
    }

    Future<Void> show(PageRequest visit) {
        return visit.show("account/new-password", this);
    }
}
