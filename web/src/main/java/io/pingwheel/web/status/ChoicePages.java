package io.pingwheel.web.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.Control;
import io.pingwheel.core.Text;
import io.pingwheel.store.postgres.Database;
import io.pingwheel.store.status.CandidateChecks;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Choosing, naming and ordering the checks of a status page. */
public final class ChoicePages {
    private static final int CANDIDATES_MAX = 10;

    private final Database database;
    private final StatusPageService pages;

    /**
     * The view.
     *
     * @param more whether the search found more than the candidates
     */
    public record View(StatusPage page, Form form, List<CandidateChecks.Candidate> candidates, boolean more) {
        public boolean isFull() {
            return page.entries().size() >= StatusPageRequest.CHECKS_MAX;
        }
    }

    public ChoicePages(Control control) {
        database = control.context().database();
        pages = new StatusPageService(control.context().vertx(), database);
    }

    /** The field that holds a check's public name. */
    public static String nameField(String uniqueKey) {
        return "name-" + uniqueKey;
    }

    public List<Page> pages() {
        return List.of(
                Page.get(
                        StatusEditorSupport.ONE + "/checks",
                        Page.Needs.MEMBER,
                        StatusEditorSupport.with(pages, this::show)),
                Page.post(
                        StatusEditorSupport.ONE + "/checks",
                        Page.Needs.MEMBER,
                        StatusEditorSupport.with(pages, this::save)));
    }

    private Future<Void> show(PageRequest visit, StatusPage page) {
        Form form = visit.form();
        page.entries().stream()
                .filter(entry -> !form.has(nameField(entry.uniqueKey())))
                .forEach(entry -> form.set(nameField(entry.uniqueKey()), entry.publicName()));
        return CandidateChecks.search(database, page, form.text("q"), CANDIDATES_MAX + 1)
                .compose(found -> visit.show(
                        "status/checks",
                        new View(
                                page,
                                form,
                                found.stream().limit(CANDIDATES_MAX).toList(),
                                found.size() > CANDIDATES_MAX)));
    }

    /** One form holds both lists, so that no button loses what was typed elsewhere. */
    private Future<Void> save(PageRequest visit, StatusPage page) {
        Form form = visit.form();
        names(form, page).forEach((key, name) -> {
            if (Text.readable(name).isBlank()) {
                form.fail(nameField(key), "Give it a public name.");
            } else if (Text.length(name) > StatusPageRequest.NAME_LENGTH_MAX) {
                form.fail(nameField(key), "This is longer than " + StatusPageRequest.NAME_LENGTH_MAX + " characters.");
            }
        });
        String query = form.text("q").isEmpty() ? "" : "?q=" + URLEncoder.encode(form.text("q"), UTF_8);
        return visit.submit(
                () -> pages.update(page.projectId(), page.uuid(), (StatusPage current) -> request(names(form, current)))
                        .compose(saved -> visit.done(
                                "Changed the checks of",
                                page.settings().title(),
                                StatusEditorSupport.path(visit, page, "/checks" + query))),
                () -> show(visit, page));
    }

    /** Public names by unique key, in order, once the form is applied to the page. Any candidate with a name is added. */
    private static Map<String, String> names(Form form, StatusPage page) {
        Map<String, String> stored = new LinkedHashMap<>();
        page.entries().forEach(entry -> stored.put(entry.uniqueKey(), entry.publicName()));
        List<String> keys = new ArrayList<>(stored.keySet());
        form.all("candidate").stream()
                .filter(key -> !stored.containsKey(key))
                .filter(key -> key.equals(form.text("add"))
                        || !form.text(nameField(key)).isEmpty())
                .forEach(keys::add);
        keys.remove(form.text("remove"));
        move(keys, form.text("up"), -1);
        move(keys, form.text("down"), 1);
        Map<String, String> names = new LinkedHashMap<>();
        keys.forEach(key ->
                names.put(key, form.has(nameField(key)) ? form.text(nameField(key)) : stored.getOrDefault(key, "")));
        return names;
    }

    private static void move(List<String> keys, String key, int step) {
        int from = keys.indexOf(key);
        if (from >= 0 && from + step >= 0 && from + step < keys.size()) {
            Collections.swap(keys, from, from + step);
        }
    }

    private static JsonObject request(Map<String, String> names) {
        JsonArray checks = new JsonArray();
        names.forEach((key, name) -> checks.add(JsonObject.of("check", key, "name", name)));
        return JsonObject.of("checks", checks);
    }
}
