package io.pingwheel.web.project;

import io.pingwheel.web.page.PageRequest;
import java.time.Duration;
import java.util.Optional;

/** Carries a new secret across a redirect in a cookie, so that reloading the page neither shows it again nor makes another. */
final class ShownOnce {
    private static final String COOKIE = "shown";

    private ShownOnce() {}

    static void put(PageRequest request, String kind, String secret) {
        request.cookies().set(COOKIE, prefix(request, kind) + secret, Duration.ofMinutes(1));
    }

    static Optional<String> take(PageRequest request, String kind) {
        String prefix = prefix(request, kind);
        Optional<String> value = request.cookies().get(COOKIE).filter(text -> text.startsWith(prefix));
        value.ifPresent(shown -> request.cookies().remove(COOKIE));
        return value.map(text -> text.substring(prefix.length()));
    }

    private static String prefix(PageRequest request, String kind) {
        return request.user().id() + " " + request.projectId() + " " + kind + " ";
    }
}
