package io.pingwheel.load;

import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first account of a fresh server, signed in. */
final class DashboardClient {
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();
    private URI list = URI.create("");

    private DashboardClient() {}

    /** Follows the set-up link in what the server printed. */
    static DashboardClient claim(String serverOutput) throws IOException, InterruptedException {
        DashboardClient client = new DashboardClient();
        URI link = URI.create(find("(http\\S+/setup/\\S+)", serverOutput));
        String csrf = find(
                "name=\"csrf\" value=\"(\\w+)\"",
                client.send(HttpRequest.newBuilder(link)).body());
        String form = "csrf=" + csrf + "&email=benchmark%40example.org&password=" + UUID.randomUUID();
        client.list = client.send(HttpRequest.newBuilder(link).POST(HttpRequest.BodyPublishers.ofString(form)))
                .uri();
        return client;
    }

    String list(String query) throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder(URI.create(list + query))).body();
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() != 200) {
            throw new BenchmarkFailure(response.uri().getPath() + " gave " + response.statusCode());
        }
        return response;
    }

    private static String find(String pattern, String text) {
        Matcher found = Pattern.compile(pattern).matcher(text);
        if (!found.find()) {
            throw new BenchmarkFailure("the server gave nothing that matches " + pattern);
        }
        return found.group(1);
    }
}
