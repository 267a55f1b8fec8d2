package io.pingwheel.core;

import java.util.UUID;

/**
 * The address at which people and jobs reach the server. Every route lives below its path.
 *
 * @param url without a slash at its end
 */
public record SiteRoot(String url) {
    /** Throws {@link IllegalArgumentException} unless the text is an HTTP or HTTPS URL without a query. */
    public static SiteRoot parse(String text) {
        String url = text.strip().replaceAll("/+$", "");
        if (!url.matches("https?://(\\[[0-9a-fA-F:.]+]|[\\w.-]+)(:\\d{1,5})?(/[\\w.~-]+)*")) {
            throw new IllegalArgumentException("expected a URL such as https://pingwheel.example.org");
        }
        return new SiteRoot(url);
    }

    /** Empty, or with a slash at its start and none at its end. */
    public String path() {
        int slash = url.indexOf('/', url.indexOf("//") + 2);
        return slash < 0 ? "" : url.substring(slash);
    }

    /** The check's page, under its public key. */
    public String checkUrl(String uniqueKey) {
        return url + "/checks/" + uniqueKey;
    }

    public String pingUrl(UUID check) {
        return url + "/ping/" + check;
    }
}
