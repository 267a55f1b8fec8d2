package io.pingwheel.store.postgres;

import io.pingwheel.store.url.UrlParameters;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a URL asks of TLS, in libpq's terms, whichever client's parameters it uses.
 *
 * @param direct whether the handshake starts without PostgreSQL's question first
 * @param channelBinding libpq's value
 */
record TlsOptions(Mode mode, boolean direct, String channelBinding, List<String> protocols, TlsFiles files) {
    static final String ADVICE = "use sslmode, sslrootcert, sslcert and sslkey";

    private static final List<String> VERSIONS = List.of("TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3");
    private static final List<String> LEVELS = List.of("disable", "prefer", "require");
    private static final String JDK_ROOTS_FACTORY = "org.postgresql.ssl.DefaultJavaSSLFactory";
    private static final List<String> JDBC_FACTORIES =
            List.of("org.postgresql.ssl.NonValidatingFactory", "org.postgresql.ssl.LibPQFactory", JDK_ROOTS_FACTORY);

    /** The values of {@code sslmode}, from the weakest to the strictest. */
    enum Mode {
        DISABLE,
        ALLOW,
        PREFER,
        REQUIRE,
        VERIFY_CA,
        VERIFY_FULL;

        String text() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        boolean isAtLeast(Mode other) {
            return compareTo(other) >= 0;
        }

        Mode atLeast(boolean condition, Mode other) {
            return condition && !isAtLeast(other) ? other : this;
        }
    }

    static TlsOptions parse(UrlParameters parameters) {
        if (parameters.takeOneOf(LEVELS, "gssencmode").equals(Optional.of("require"))) {
            throw new IllegalArgumentException("its gssencmode asks for GSSAPI, which is not supported; " + ADVICE);
        }
        Optional<String> roots = parameters.takeFilled("sslrootcert");
        boolean systemRoots = roots.equals(Optional.of("system"))
                || parameters
                        .takeOneOf(List.of("strict", "accept_invalid_certs"), "sslaccept")
                        .equals(Optional.of("strict"));
        boolean jdkRoots = parameters.takeOneOf(JDBC_FACTORIES, "sslfactory").equals(Optional.of(JDK_ROOTS_FACTORY));
        Optional<Path> rootsFile = roots.filter(name -> !name.equals("system")).map(name -> file("sslrootcert", name));
        boolean direct = parameters
                .takeOneOf(List.of("postgres", "direct"), "sslnegotiation")
                .equals(Optional.of("direct"));
        String binding = parameters
                .takeOneOf(LEVELS, "channel_binding", "channelBinding")
                .orElse("prefer");

        Mode mode = mode(parameters, direct || binding.equals("require"));
        // As in libpq, naming the roots asks for them to be used.
        mode = mode.atLeast(mode == Mode.REQUIRE && (rootsFile.isPresent() || jdkRoots), Mode.VERIFY_CA)
                .atLeast(systemRoots, Mode.VERIFY_FULL);
        Optional<Path> certificate = parameters.takeFilled("sslcert").map(name -> file("sslcert", name));
        Optional<Path> key = parameters.takeFilled("sslkey").map(name -> file("sslkey", name));
        String password = parameters.take("sslpassword").orElse("");
        boolean onlyLatest =
                parameters.takeOneOf(VERSIONS, "ssl_min_protocol_version").equals(Optional.of("TLSv1.3"));
        return new TlsOptions(
                mode,
                direct,
                binding,
                onlyLatest ? List.of("TLSv1.3") : List.of("TLSv1.3", "TLSv1.2"),
                new TlsFiles(mode.isAtLeast(Mode.VERIFY_CA), rootsFile, certificate, key, password));
    }

    private static Mode mode(UrlParameters parameters, boolean needed) {
        Optional<Mode> switched = parameters.take("ssl", "requiressl").map(TlsOptions::switchedMode);
        Mode mode = parameters
                .take("sslmode")
                .map(TlsOptions::namedMode)
                .or(() -> switched)
                .orElse(Mode.PREFER);
        Mode least = switched.filter(asked -> asked.isAtLeast(Mode.REQUIRE))
                .orElse(Mode.DISABLE)
                .atLeast(needed, Mode.REQUIRE);
        if (mode == Mode.DISABLE && least != Mode.DISABLE) {
            throw new IllegalArgumentException("one of its parameters switches TLS off, and another needs it");
        }
        return mode.atLeast(true, least);
    }

    private static Mode switchedMode(String value) {
        if (UrlParameters.isOff(value)) {
            return Mode.DISABLE;
        }
        return value.matches("(?i)|true|1|on|yes") ? Mode.REQUIRE : namedMode(value);
    }

    private static Mode namedMode(String value) {
        // This is Node.js's name for the mode, which guides for RDS and Heroku recommend.
        String text = value.equals("no-verify") ? "require" : value;
        List<Mode> modes = List.of(Mode.values());
        return modes.stream()
                .filter(mode -> mode.text().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("its sslmode must be one of "
                        + String.join(", ", modes.stream().map(Mode::text).toList())));
    }

    private static Path file(String parameter, String name) {
        Path file = Path.of(name);
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new IllegalArgumentException("its " + parameter + " file " + name + " cannot be read");
        }
        return file;
    }
}
