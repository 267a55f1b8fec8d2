package io.pingwheel.notifier.kinds.webhook;

import io.pingwheel.outbound.HttpCall;
import io.pingwheel.outbound.HttpReply;
import io.pingwheel.outbound.HttpUrl;
import io.vertx.core.http.HttpMethod;
import java.util.regex.Pattern;

/** Tells a receiver that points to the result of its work from one that sends the request elsewhere. */
final class Redirects {
    private static final Pattern SIGN_IN_PATH =
            Pattern.compile("(?i)(log[-_]?in|sign[-_]?in|/oauth2?|/openid-connect|/saml2?|/sso)\\b");

    private Redirects() {}

    /**
     * A 301, 307 or 308 asks for the request to be repeated at another address, and so may any redirect of a GET. A 303
     * says that the work is done, and many receivers, Google Apps Script among them, answer a POST with 302 to say so.
     */
    static boolean confirmsDelivery(HttpCall call, HttpReply reply) {
        boolean pointsToResult = reply.status() == 303
                ? !call.method().equals(HttpMethod.GET)
                : reply.status() == 302 && call.method().equals(HttpMethod.POST);
        String location = reply.headers().get("Location");
        return pointsToResult && (location == null || !isDetour(call.url(), location));
    }

    /** Proxies also answer 302, to ask for a sign-in or for the same address with HTTPS, "www." or a final slash. */
    private static boolean isDetour(HttpUrl sent, String location) {
        HttpUrl next;
        try {
            next = sent.resolve(location);
        } catch (IllegalArgumentException e) {
            return false;
        }
        // A redirect to the very same page is how a form shows its result.
        if (next.toString().equals(sent.toString()) && path(next).equals(path(sent))) {
            return false;
        }
        return plainAddress(next).equals(plainAddress(sent))
                || SIGN_IN_PATH.matcher(path(next)).find();
    }

    private static String plainAddress(HttpUrl url) {
        return url.host().replaceFirst("^www\\.", "") + path(url).replaceFirst("/$", "");
    }

    private static String path(HttpUrl url) {
        return url.target().replaceFirst("\\?.*", "");
    }
}
