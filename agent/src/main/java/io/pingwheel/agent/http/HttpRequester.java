package io.pingwheel.agent.http;

import io.pingwheel.agent.system.Threads;
import io.pingwheel.core.Words;
import io.pingwheel.core.net.ContentTypes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URL;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntPredicate;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;

/** One request, with a limit on its whole time. It uses the JDK's older client, which loads in a tenth of the time. */
public final class HttpRequester {
    static final int BODY_BYTES_MAX = 4 << 20;
    private static final int REDIRECTS_MAX = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    static {
        // A probe may set Host; and it must connect anew each time, as a new client would.
        System.setProperty("sun.net.http.allowRestrictedHeaders", "true");
        System.setProperty("http.keepAlive", "false");
    }

    private final int timeoutMs;
    private volatile @Nullable HttpURLConnection connection;
    private volatile boolean abandoned;

    private HttpRequester(Duration timeout) {
        timeoutMs = (int) Math.max(1, Math.min(Integer.MAX_VALUE, timeout.toMillis()));
    }

    /**
     * Succeeds with any reply, whatever its status.
     *
     * @param follows whether a redirect with that status is followed
     * @throws IOException whose message is a cause for people, without the URL
     */
    public static ReceivedReply send(Request request, Duration timeout, IntPredicate follows)
            throws IOException, InterruptedException {
        HttpRequester http = new HttpRequester(timeout);
        FutureTask<ReceivedReply> task = new FutureTask<>(() -> http.follow(request, follows));
        Threads.start(task);
        try {
            return task.get(http.timeoutMs, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new IOException(http.causeOf(e), e);
        } catch (ExecutionException e) {
            throw new IOException(http.causeOf(Objects.requireNonNullElse(e.getCause(), e)), e);
        } finally {
            if (!task.isDone()) {
                Threads.start(http::abandon);
            }
        }
    }

    private void abandon() {
        abandoned = true;
        HttpURLConnection open = connection;
        if (open != null) {
            open.disconnect();
        }
    }

    private ReceivedReply follow(Request first, IntPredicate follows) throws IOException {
        Request request = first;
        for (int redirects = 0; redirects <= REDIRECTS_MAX && !abandoned; redirects++) {
            ReceivedReply reply = exchange(request);
            Optional<String> location = reply.header("location");
            if (!REDIRECTS.contains(reply.status()) || location.isEmpty() || !follows.test(reply.status())) {
                return reply;
            }
            request = request.redirectedTo(request.url().resolve(location.get()), reply.status());
        }
        throw new IOException("more than " + REDIRECTS_MAX + " redirects");
    }

    private ReceivedReply exchange(Request request) throws IOException {
        HttpURLConnection open = open(request);
        connection = open;
        try {
            if (request.method().equals("POST") || request.method().equals("PUT")) {
                open.setDoOutput(true);
                try (OutputStream body = open.getOutputStream()) {
                    body.write(request.body().getBytes(StandardCharsets.UTF_8));
                }
            }
            int status = open.getResponseCode();
            if (status < 0) {
                throw new IOException("the answer is not HTTP");
            }
            Map<String, String> headers = new HashMap<>();
            open.getHeaderFields()
                    .forEach((name, values) ->
                            headers.put(String.valueOf(name).toLowerCase(Locale.ROOT), values.get(0)));
            byte[] body = read(status < 400 ? open.getInputStream() : open.getErrorStream());
            return new ReceivedReply(
                    status,
                    headers,
                    new String(body, ContentTypes.charsetOf(headers.getOrDefault("content-type", ""))));
        } finally {
            open.disconnect();
        }
    }

    private HttpURLConnection open(Request request) throws IOException {
        URL url = request.url().uri().toURL();
        HttpURLConnection open = (HttpURLConnection) url.openConnection(Proxies.choose(url, System.getenv()));
        if (request.insecure() && open instanceof HttpsURLConnection secure) {
            AnyCertificate.trust(secure);
        }
        open.setConnectTimeout(timeoutMs);
        open.setReadTimeout(timeoutMs);
        open.setInstanceFollowRedirects(false);
        open.setRequestMethod(request.method());
        open.setRequestProperty("User-Agent", "pingwheel-agent");
        open.setRequestProperty("Accept", "*/*");
        request.url()
                .userInfo()
                .ifPresent(user -> open.setRequestProperty(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(user.getBytes(StandardCharsets.UTF_8))));
        request.headers().forEach(open::setRequestProperty);
        return open;
    }

    private byte[] read(@Nullable InputStream input) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        byte[] buffer = new byte[8192];
        while (input != null && !abandoned && body.size() < BODY_BYTES_MAX) {
            int count = input.read(buffer);
            if (count < 0) {
                break;
            }
            body.write(buffer, 0, count);
        }
        return body.toByteArray();
    }

    private String causeOf(Throwable failure) {
        if (failure instanceof TimeoutException || failure instanceof SocketTimeoutException) {
            return "timed out after " + Words.duration(timeoutMs);
        }
        if (failure instanceof UnknownHostException) {
            return "the host name is not known";
        }
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString())
                .replaceAll("https?://\\S+", "its URL");
    }
}
