package io.pingwheel.store.postgres;

import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.pingwheel.store.FailureLog;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The certificates and the key that a URL names. They are read again when they change, since they are rotated. It blocks. */
final class TlsFiles {
    private static final Logger LOG = LoggerFactory.getLogger(TlsFiles.class);

    private final boolean verifies;
    private final Optional<Path> roots;
    private final Optional<Path> certificate;
    private final Optional<Path> key;
    private final String password;
    private final FailureLog failures = new FailureLog(LOG, "read the changed TLS files of the database's URL");
    private List<Long> changeTimesMs;
    private @Nullable Loaded loaded;

    /** What both drivers make their handshakes with. */
    record Loaded(TrustManagerFactory trust, Optional<KeyManagerFactory> identity) {
        SSLContext context() throws GeneralSecurityException {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(identity.map(KeyManagerFactory::getKeyManagers).orElse(null), trust.getTrustManagers(), null);
            return context;
        }
    }

    /** Throws {@link IllegalArgumentException} for a file that cannot be used. */
    TlsFiles(boolean verifies, Optional<Path> roots, Optional<Path> certificate, Optional<Path> key, String password) {
        if (key.isPresent() && certificate.isEmpty()) {
            throw new IllegalArgumentException("its sslkey needs an sslcert beside it");
        }
        this.verifies = verifies;
        this.roots = roots;
        this.certificate = certificate;
        this.key = key;
        this.password = password;
        changeTimesMs = changeTimesMs();
        if (!changeTimesMs.isEmpty()) {
            loaded = load();
        }
    }

    /** Files that are half written leave the earlier ones in use. */
    synchronized Loaded current() {
        List<Long> timesMs = changeTimesMs();
        if (loaded == null) {
            loaded = load();
        } else if (!timesMs.equals(changeTimesMs)) {
            try {
                loaded = load();
                changeTimesMs = timesMs;
                failures.succeeded();
            } catch (IllegalArgumentException e) {
                failures.failed(e);
            }
        }
        return loaded;
    }

    private List<Long> changeTimesMs() {
        return Stream.of(roots, certificate, key)
                .flatMap(Optional::stream)
                .map(file -> file.toFile().lastModified())
                .toList();
    }

    private Loaded load() {
        try {
            return new Loaded(
                    verifies ? trust() : InsecureTrustManagerFactory.INSTANCE,
                    certificate.isPresent() ? Optional.of(identity(certificate.get())) : Optional.empty());
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalArgumentException("its TLS files cannot be used: " + FailureLog.describe(e));
        }
    }

    private TrustManagerFactory trust() throws IOException, GeneralSecurityException {
        // Without a store, the factory takes the JDK's.
        KeyStore store = null;
        if (roots.isPresent()) {
            store = emptyStore();
            for (Certificate root : PemFiles.certificates("sslrootcert", roots.get())) {
                store.setCertificateEntry("root " + store.size(), root);
            }
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory;
    }

    private KeyManagerFactory identity(Path certificateFile) throws IOException, GeneralSecurityException {
        List<Certificate> chain = PemFiles.certificates("sslcert", certificateFile);
        char[] none = {};
        KeyStore store = emptyStore();
        store.setKeyEntry(
                "client",
                PemFiles.privateKey(
                        key.orElse(certificateFile), password, chain.get(0).getPublicKey()),
                none,
                chain.toArray(Certificate[]::new));
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, none);
        return factory;
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }
}
