package io.pingwheel.web.account;

import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.function.Function;

/** The page behind a one-time link, on which someone chooses a password. Merely opening it does not use the link up. */
public record NewPassword(Form form, String email, String title, String button) {
    Future<Void> show(PageRequest request) {
        return request.show("account/new-password", this);
    }

    Future<Void> submit(PageRequest request, Function<String, Future<Void>> usePassword) {
        String password = AccountFields.newPassword(form);
        return form.hasErrors() ? show(request) : usePassword.apply(password);
    }
}
