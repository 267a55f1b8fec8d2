package io.pingwheel.web.project;

import io.pingwheel.control.Control;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.control.project.KeyService;
import io.pingwheel.core.Millis;
import io.pingwheel.store.project.KeyKind;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A project's keys. An API key is shown once, since only its hash is kept. */
public final class KeyPages {
    private static final String PAGE = "/settings/keys";

    private final KeyService keys;

    /**
     * An API key.
     *
     * @param madeMs {@link Millis#NONE} if the project has none of its kind
     * @param secret the key itself, if it has just been made
     */
    public record ApiKey(KeyKind kind, long madeMs, Optional<String> secret) {
        public boolean exists() {
            return madeMs != Millis.NONE;
        }
    }

    /** What the page shows. */
    public record View(List<ApiKey> apiKeys, Optional<String> pingKey) {}

    public KeyPages(Control control) {
        keys = control.keys();
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/p/:project" + PAGE, Page.Needs.MANAGER, this::show),
                Page.post("/p/:project" + PAGE + "/:key/rotate", Page.Needs.MANAGER, this::rotate),
                Page.post("/p/:project" + PAGE + "/:key/revoke", Page.Needs.MANAGER, this::revoke));
    }

    private Future<Void> show(PageRequest request) {
        return keys.summary(request.projectId()).compose(summary -> {
            List<ApiKey> apiKeys = Stream.of(KeyKind.READ_WRITE, KeyKind.READ_ONLY)
                    .map(kind -> new ApiKey(
                            kind,
                            kind.access().map(summary.madeMs()::get).orElse(Millis.NONE),
                            ShownOnce.take(request, kind.word())))
                    .toList();
            return request.show("project/keys", new View(apiKeys, summary.pingKey()));
        });
    }

    private Future<Void> rotate(PageRequest request) {
        KeyKind kind = kind(request);
        return keys.rotate(request.caller(), kind).compose(key -> {
            if (kind.access().isPresent()) {
                ShownOnce.put(request, kind.word(), key);
            }
            return request.done(KeyService.rotated(kind), "", request.project().path(PAGE));
        });
    }

    private Future<Void> revoke(PageRequest request) {
        return keys.revoke(request.caller(), kind(request))
                .compose(kind -> request.done(
                        KeyService.revoked(kind), "", request.project().path(PAGE)));
    }

    private static KeyKind kind(PageRequest request) {
        return KeyKind.ofWord(request.path("key")).orElseThrow(Refusal::notFound);
    }
}
