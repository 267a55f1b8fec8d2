package io.pingwheel.notifier.kinds.webpush;

import io.pingwheel.core.SiteRoot;
import io.pingwheel.notifier.channel.Links;
import java.util.regex.Pattern;

/** The contact that a signature names. Apple requires one, and refuses it unless its host is a public domain name. */
final class VapidContact {
    /** The domain is reserved for examples, so this reaches nobody, but Apple takes it. */
    static final String PLACEHOLDER = "mailto:pingwheel@example.com";

    private static final Pattern NOT_PUBLIC =
            Pattern.compile(".*\\.(\\d+|localhost|local|internal|invalid|test|example|arpa|lan|home|corp)");

    private VapidContact() {}

    static String of(SiteRoot site) {
        String host = Links.host(site.url());
        if (!Links.isLinkable(site.url()) || NOT_PUBLIC.matcher(host).matches()) {
            return PLACEHOLDER;
        }
        return site.url().startsWith("https:") ? site.url() : "mailto:pingwheel@" + host;
    }
}
