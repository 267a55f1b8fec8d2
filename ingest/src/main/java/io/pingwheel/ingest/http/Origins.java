package io.pingwheel.ingest.http;

import io.netty.util.NetUtil;
import io.pingwheel.core.net.AddressRange;
import io.pingwheel.core.net.Forwarding;
import io.pingwheel.core.net.IpAddresses;
import io.pingwheel.core.ping.Origin;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.SocketAddress;
import java.net.InetAddress;
import java.util.List;
import java.util.Objects;

/** Works out where a ping came from. */
final class Origins {
    /** The programs that fetch a link when someone pastes it into a chat. */
    private static final List<String> PREVIEW_ROBOTS = List.of(
            "Slackbot",
            "Slack-ImgProxy",
            "Discordbot",
            "TelegramBot",
            "Twitterbot",
            "facebookexternalhit",
            "WhatsApp/",
            "LinkedInBot",
            "SkypeUriPreview",
            "MicrosoftPreview",
            "BingPreview",
            "Mattermost-Bot",
            "ZulipURLPreview",
            "Synapse (bot");

    private static final CharSequence FORWARDED_FOR = HttpHeaders.createOptimized("x-forwarded-for");
    private static final CharSequence FORWARDED_PROTO = HttpHeaders.createOptimized("x-forwarded-proto");

    private final List<AddressRange> trustedProxies;

    Origins(List<AddressRange> trustedProxies) {
        this.trustedProxies = trustedProxies;
    }

    static boolean isPreviewRobot(Origin origin) {
        if (origin.method().equals("GET") || origin.method().equals("HEAD")) {
            for (String robot : PREVIEW_ROBOTS) {
                if (origin.userAgent().contains(robot)) {
                    return true;
                }
            }
        }
        return false;
    }

    Origin of(HttpServerRequest request) {
        String address = peer(request);
        boolean tls = request.isSSL();
        String forwardedFor = request.getHeader(FORWARDED_FOR);
        String forwardedProto = request.getHeader(FORWARDED_PROTO);
        if ((forwardedFor != null || forwardedProto != null) && isTrusted(address)) {
            InetAddress client = forwardedFor == null ? null : Forwarding.address(first(forwardedFor));
            address = client == null ? address : NetUtil.toAddressString(client);
            tls = forwardedProto == null ? tls : first(forwardedProto).equalsIgnoreCase("https");
        }
        return new Origin(
                tls ? Origin.Scheme.HTTPS : Origin.Scheme.HTTP,
                request.method().name(),
                address,
                Objects.requireNonNullElse(request.getHeader(HttpHeaders.USER_AGENT), ""));
    }

    private static String peer(HttpServerRequest request) {
        SocketAddress peer = request.remoteAddress();
        String address = peer == null ? "" : peer.hostAddress();
        // The JDK writes IPv6 addresses in full, and with their interface.
        InetAddress ipv6 = address.indexOf(':') < 0 ? null : IpAddresses.parse(address.replaceFirst("%.*", ""));
        return ipv6 == null ? address : NetUtil.toAddressString(ipv6);
    }

    private boolean isTrusted(String peer) {
        InetAddress address = IpAddresses.parse(peer);
        return address != null && AddressRange.anyContains(trustedProxies, address);
    }

    private static String first(String list) {
        return list.split(",", 2)[0].strip();
    }
}
