package io.pingwheel.web.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pingwheel.control.account.Passwords;
import io.pingwheel.core.check.UniqueKey;
import io.pingwheel.store.account.MemberRole;
import io.pingwheel.store.account.Members;
import io.pingwheel.store.account.Sessions;
import io.pingwheel.store.account.Users;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.store.project.Projects;
import java.net.URLEncoder;
import java.time.ZoneId;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Someone at the dashboard without a browser: keeps cookies, and sends the CSRF token with each form. */
public final class Visitor {
    public static final String PASSWORD = "correct horse battery";

    private static final String PASSWORD_HASH = Passwords.hashBlocking(PASSWORD);
    private static final Pattern CSRF = Pattern.compile("name=\"csrf-token\" content=\"(\\w+)\"");

    private final Client client;
    private final Map<String, String> cookies = new LinkedHashMap<>();
    private String email = "";
    private String csrf;

    public Visitor(Client client) {
        this.client = client;
    }

    /** A new account with a role in a project, signed in. */
    public static Visitor in(RunningSite server, RunningSite.Project project, MemberRole role) {
        Visitor visitor = new Visitor(project.client());
        visitor.email = Columns.name(role) + "-" + UUID.randomUUID().toString().substring(0, 8) + "@example.org";
        String token = server.withDatabase(sql -> Users.create(sql, visitor.email, PASSWORD_HASH, ZoneId.of("UTC"))
                .map(Optional::orElseThrow)
                .compose(user -> Projects.authenticate(sql, project.client().apiKey())
                        .compose(grant -> Members.put(sql, grant.orElseThrow().projectId(), user.id(), role))
                        .compose(added -> Sessions.open(sql, user.id()))));
        visitor.cookies.put(
                "pingwheel_session", Base64.getUrlEncoder().withoutPadding().encodeToString(token.getBytes(UTF_8)));
        return visitor;
    }

    /** Such as {@code /p/<uuid>}. */
    public static String pathOf(RunningSite.Project project) {
        return "/p/" + project.client().get("project/").expect(200).json().getString("uuid");
    }

    public static String pathOfCheck(String uuid) {
        return "/checks/" + UniqueKey.of(UUID.fromString(uuid));
    }

    public String email() {
        return email;
    }

    public Map<String, String> cookies() {
        return cookies;
    }

    /** The same person, at another process of the installation. */
    public Visitor at(Client other) {
        Visitor moved = new Visitor(other);
        moved.email = email;
        moved.cookies.putAll(cookies);
        return moved;
    }

    /** It follows no redirect. */
    public Client.Reply get(String path) {
        return keep(client.fetch(path, "Cookie", cookieHeader()));
    }

    /** Fields are given as name, value, name, value. */
    public Client.Reply post(String path, String... fields) {
        if (csrf == null) {
            Matcher token = CSRF.matcher(get("/sign-in").text());
            assertThat(token.find()).isTrue();
            csrf = token.group(1);
        }
        return postWithoutToken(
                path, Stream.concat(Stream.of("csrf", csrf), Stream.of(fields)).toArray(String[]::new));
    }

    public Client.Reply postWithoutToken(String path, String... fields) {
        String body = IntStream.range(0, fields.length / 2)
                .mapToObj(i -> fields[2 * i] + "=" + URLEncoder.encode(fields[2 * i + 1], UTF_8))
                .collect(Collectors.joining("&"));
        return keep(client.send(
                "POST",
                path,
                body.getBytes(UTF_8),
                "Cookie",
                cookieHeader(),
                "Content-Type",
                "application/x-www-form-urlencoded"));
    }

    private String cookieHeader() {
        return cookies.entrySet().stream()
                .map(each -> each.getKey() + "=" + each.getValue())
                .collect(Collectors.joining("; "));
    }

    private Client.Reply keep(Client.Reply reply) {
        for (String header : reply.headers().allValues("Set-Cookie")) {
            String[] cookie = header.split(";")[0].split("=", 2);
            cookies.put(cookie[0], cookie[1]);
            csrf = cookie[0].endsWith("session") ? null : csrf;
        }
        return reply;
    }
}
