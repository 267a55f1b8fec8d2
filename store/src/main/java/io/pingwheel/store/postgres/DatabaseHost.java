package io.pingwheel.store.postgres;

import io.pingwheel.store.url.ServerUrl;
import io.pingwheel.store.url.UrlParameters;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of the hosts that a URL lists.
 *
 * @param name a name, an IP address with brackets around one of version 6, or the folder of a Unix socket
 */
record DatabaseHost(String name, int port) {
    private static final int DEFAULT_PORT = 5432;
    private static final Pattern NAME_AND_PORT =
            Pattern.compile("(?<name>\\[[0-9A-Fa-f:.]+]|[\\w.-]+|/.*?)(?::(?<port>\\d+))?");
    private static final Pattern SOCKET_FILE = Pattern.compile("(?<name>/.*)/\\.s\\.PGSQL\\.(?<port>\\d+)");
    private static final Pattern BARE_IPV6 = Pattern.compile("[0-9A-Fa-f]*:[0-9A-Fa-f]*:[0-9A-Fa-f:.]*");

    /** As in libpq, the parameters {@code host} and {@code port} override what stands before the path. */
    static List<DatabaseHost> parseAll(String servers, UrlParameters parameters) {
        List<DatabaseHost> written = servers.isEmpty() ? List.of() : parseList(servers, DEFAULT_PORT);
        List<String> named = parameters.takeAll("host");
        List<DatabaseHost> hosts = named.isEmpty()
                ? written
                : parseList(String.join(",", named), written.isEmpty() ? DEFAULT_PORT : written.get(0).port);
        if (hosts.isEmpty()) {
            throw new IllegalArgumentException(
                    "it needs a host, or the folder of a socket as in ?host=/var/run/postgresql");
        }
        Optional<String> listedPorts = parameters.takeFilled("port");
        if (listedPorts.isEmpty()) {
            return hosts;
        }
        String[] ports = listedPorts.get().split(",", -1);
        if (ports.length != 1 && ports.length != hosts.size()) {
            throw new IllegalArgumentException("it needs one port for all hosts, or one for each");
        }
        List<DatabaseHost> withPorts = new ArrayList<>();
        for (DatabaseHost host : hosts) {
            String port = ports[withPorts.size() % ports.length];
            withPorts.add(new DatabaseHost(host.name, port.isEmpty() ? DEFAULT_PORT : ServerUrl.port(port)));
        }
        return List.copyOf(withPorts);
    }

    boolean isSocket() {
        return name.startsWith("/");
    }

    /** Each address keeps the host's name, which TLS sends and verifies. It blocks. */
    List<SocketAddress> resolve() throws UnknownHostException {
        if (isSocket()) {
            return List.of(UnixDomainSocketAddress.of(name + "/.s.PGSQL." + port));
        }
        String bare = name.replaceAll("[\\[\\]]", "");
        List<SocketAddress> addresses = new ArrayList<>();
        for (InetAddress address : InetAddress.getAllByName(bare)) {
            addresses.add(new InetSocketAddress(InetAddress.getByAddress(bare, address.getAddress()), port));
        }
        return List.copyOf(addresses);
    }

    @Override
    public String toString() {
        return name + ":" + port;
    }

    private static List<DatabaseHost> parseList(String list, int defaultPort) {
        List<DatabaseHost> hosts = new ArrayList<>();
        for (String listed : list.split(",", -1)) {
            String text = BARE_IPV6.matcher(listed.strip()).matches() ? "[" + listed.strip() + "]" : listed.strip();
            Matcher host = (SOCKET_FILE.matcher(text).matches() ? SOCKET_FILE : NAME_AND_PORT).matcher(text);
            if (!host.matches()) {
                throw new IllegalArgumentException("expected a URL such as " + DatabaseUrl.EXAMPLE);
            }
            String port = host.group("port");
            hosts.add(new DatabaseHost(host.group("name"), port == null ? defaultPort : ServerUrl.port(port)));
        }
        return List.copyOf(hosts);
    }
}
