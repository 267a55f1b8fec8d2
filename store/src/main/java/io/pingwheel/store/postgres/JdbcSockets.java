package io.pingwheel.store.postgres;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.UnixDomainSocketAddress;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.SocketFactory;
import javax.net.ssl.SSLSocket;
import org.postgresql.PGProperty;
import org.postgresql.ssl.WrappedFactory;

/**
 * Makes the sockets of one JDBC connection, so that it goes to a chosen address and uses the same certificates as
 * Vert.x does. The driver builds its factories from a class name and a text, so they find this object by a key.
 */
final class JdbcSockets implements AutoCloseable {
    private static final Map<String, JdbcSockets> BY_KEY = new ConcurrentHashMap<>();

    private final String key = UUID.randomUUID().toString();
    private final Login login;
    private final SocketAddress address;
    private Optional<TlsFiles.Loaded> tlsInUse = Optional.empty();

    /** Puts the names of the socket factories into the properties. They work until this object is closed. */
    JdbcSockets(Login login, SocketAddress address, Properties properties) {
        this.login = login;
        this.address = address;
        PGProperty.SOCKET_FACTORY.set(properties, Plain.class.getName());
        PGProperty.SOCKET_FACTORY_ARG.set(properties, key);
        PGProperty.SSL_FACTORY.set(properties, Encrypted.class.getName());
        PGProperty.SSL_FACTORY_ARG.set(properties, key);
        BY_KEY.put(key, this);
    }

    /** This describes the latest socket, since the driver opens a second one when the first is refused. */
    Optional<TlsFiles.Loaded> tlsInUse() {
        return tlsInUse;
    }

    @Override
    public void close() {
        BY_KEY.remove(key);
    }

    /** Each of its sockets is connected to the chosen address, whichever one is asked for. */
    public static final class Plain extends SocketFactory {
        private final JdbcSockets sockets;

        public Plain(String key) {
            sockets = requireNonNull(BY_KEY.get(key));
        }

        @Override
        public Socket createSocket() throws IOException {
            sockets.tlsInUse = Optional.empty();
            Socket socket = sockets.address instanceof UnixDomainSocketAddress ? new UnixSocket() : new Socket();
            try {
                socket.connect(
                        sockets.address, (int) sockets.login.connectTimeMax().toMillis());
                return socket;
            } catch (IOException e) {
                socket.close();
                throw e;
            }
        }

        @Override
        public Socket createSocket(String host, int port) throws IOException {
            return createSocket();
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress localHost, int localPort) throws IOException {
            return createSocket();
        }

        @Override
        public Socket createSocket(InetAddress host, int port) throws IOException {
            return createSocket();
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort)
                throws IOException {
            return createSocket();
        }
    }

    /** It verifies the certificate's signer if the mode says so. The driver verifies the host's name. */
    public static final class Encrypted extends WrappedFactory {
        private final JdbcSockets sockets;

        public Encrypted(String key) throws GeneralSecurityException {
            sockets = requireNonNull(BY_KEY.get(key));
            TlsFiles.Loaded files = sockets.login.tls().files().current();
            sockets.tlsInUse = Optional.of(files);
            factory = files.context().getSocketFactory();
        }

        @Override
        public Socket createSocket(Socket plain, String host, int port, boolean autoClose) throws IOException {
            SSLSocket socket = (SSLSocket) super.createSocket(plain, host, port, autoClose);
            socket.setEnabledProtocols(sockets.login.tls().protocols().toArray(String[]::new));
            return socket;
        }
    }
}
