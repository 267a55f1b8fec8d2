package io.pingwheel.web.project;

import io.pingwheel.web.page.PageRequest;
import java.time.Duration;
import java.util.Optional;

/** Carries a new secret across a redirect in a cookie, so that reloading the page neither shows it again nor makes another. */
final class ShownOnce {
    private static final String COOKIE = "shown";

    private ShownOnce() {}

    static void put(PageRequest visit, String kind, String secret) {
        visit.cookies().set(COOKIE, prefix(visit, kind) + secret, Duration.ofMinutes(1));
    }

    static Optional<String> take(PageRequest visit, String kind) {
        String prefix = prefix(visit, kind);
        Optional<String> value = visit.cookies().get(COOKIE).filter(text -> text.startsWith(prefix));
        value.ifPresent(shown -> visit.cookies().remove(COOKIE));
        return value.map(text -> text.substring(prefix.length()));
    }

    private static String prefix(PageRequest visit, String kind) {
        return visit.user().id() + " " + visit.projectId() + " " + kind + " ";
    }
}
