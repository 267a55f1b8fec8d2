package io.pingwheel.agent.http;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.util.Locale;
import java.util.Map;

/** Picks a proxy by the variables that curl reads. */
final class Proxies {
    private Proxies() {}

    static Proxy choose(URL url, Map<String, String> environment) {
        String proxy = variable(url.getProtocol() + "_proxy", environment);
        String host = url.getHost().toLowerCase(Locale.ROOT);
        if (proxy.isEmpty() || host.matches("localhost|127(\\.\\d+){3}|\\[::1]")) {
            return Proxy.NO_PROXY;
        }
        for (String exception :
                variable("no_proxy", environment).toLowerCase(Locale.ROOT).split("[,\\s]+", -1)) {
            String domain = exception.replaceFirst("^\\*?\\.", "");
            if (domain.equals("*") || host.equals(domain) || host.endsWith("." + domain)) {
                return Proxy.NO_PROXY;
            }
        }
        URI address =
                Url.parse(proxy.contains("://") ? proxy : "http://" + proxy).uri();
        return new Proxy(
                Proxy.Type.HTTP,
                InetSocketAddress.createUnresolved(
                        address.getHost(), address.getPort() < 0 ? 1080 : address.getPort()));
    }

    private static String variable(String name, Map<String, String> environment) {
        return environment
                .getOrDefault(name, environment.getOrDefault(name.toUpperCase(Locale.ROOT), ""))
                .strip();
    }
}
