package io.pingwheel.notifier.support;

import java.util.List;

/** What stands between Pingwheel and a provider answers in its place. */
final class ProxyReplies {
    static final String PAGE = "<!DOCTYPE html>\n<html><head><title>Please wait</title></head><body></body></html>";

    private static final String TEXT = "text/plain; charset=utf-8";

    /**
     * Recorded from Traefik 3.7.1: without a route, with a backend that is down, without a backend, and from its
     * middlewares for a login, for allowed addresses and for HTTPS.
     */
    static final List<StandIn.Reply> TRAEFIK = List.of(
            new StandIn.Reply(404, "404 page not found\n", "Content-Type", TEXT),
            new StandIn.Reply(502, "Bad Gateway"),
            new StandIn.Reply(503, "no available server\n", "Content-Type", TEXT),
            new StandIn.Reply(401, "401 Unauthorized\n", "WWW-Authenticate", "Basic realm=\"traefik\""),
            new StandIn.Reply(403, "Forbidden"),
            new StandIn.Reply(307, "Temporary Redirect", "Location", "https://127.0.0.1/"));

    /** Sign-in, maintenance and placeholder pages. */
    static final List<StandIn.Reply> PAGES_WITH_STATUS_200 = List.of(
            new StandIn.Reply(200, PAGE, "Content-Type", "text/html; charset=utf-8"),
            new StandIn.Reply(200, PAGE),
            new StandIn.Reply(200, "\uFEFF\n<!-- sign in -->\n<HTML></HTML>"),
            new StandIn.Reply(200, "<h1>It works!</h1>", "Content-Type", "text/html"));

    private ProxyReplies() {}
}
