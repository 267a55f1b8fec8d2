package io.pingwheel.control.badge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.core.Digests;
import io.pingwheel.core.SiteRoot;
import io.pingwheel.core.Text;
import io.pingwheel.store.project.Project;
import io.vertx.core.json.JsonObject;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.List;
import javax.crypto.Mac;

/** Makes and reads the signed URLs of a project's badges. The signature keeps one tag's URL from giving away another's. */
public final class BadgeUrls {
    /** The tag under which the badge of a whole project is signed and listed. */
    public static final String ALL_TAGS = "*";

    private static final String TWO_STATES = "-2";
    private static final int SIGNATURE_LENGTH = 8;
    private static final String ALGORITHM = "HmacSHA1";

    private BadgeUrls() {}

    /** A badge's URL in each format, with two states and with three. */
    public static JsonObject of(SiteRoot site, Project project, String tag) {
        String signed = site.url() + "/badge/" + encode(project.badgeKey()) + "/" + signature(project, tag);
        String file = tag.equals(ALL_TAGS) ? "." : "/" + encode(encode(tag)) + ".";
        JsonObject urls = new JsonObject();
        for (String format : List.of("svg", "json", "shields")) {
            urls.put(format, signed + TWO_STATES + file + format).put(format + "3", signed + file + format);
        }
        return urls;
    }

    /** Tags are encoded twice, so that a slash survives proxies. This undoes the encoding that the router leaves. */
    public static String decodeTag(String segment) {
        try {
            return URLDecoder.decode(segment.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException encodedOnlyOnce) {
            return segment;
        }
    }

    /** Whether a URL with this signature asks for three states. With two, a late check counts as up. */
    public static boolean showsLate(String signature) {
        return signature.length() != SIGNATURE_LENGTH + TWO_STATES.length() || !signature.endsWith(TWO_STATES);
    }

    static boolean isSigned(Project project, String tag, String signature) {
        return Digests.sameSecret(Text.start(signature, SIGNATURE_LENGTH), signature(project, tag));
    }

    private static String signature(Project project, String tag) {
        Mac mac = Digests.hmac(ALGORITHM, project.badgeSecret().getBytes());
        return Base64.getUrlEncoder()
                .encodeToString(mac.doFinal(tag.getBytes(UTF_8)))
                .substring(0, SIGNATURE_LENGTH);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%7E", "~");
    }
}
