package io.pingwheel.web.status;

import static io.pingwheel.web.status.StatusPagePaths.PAGE;
import static io.pingwheel.web.status.StatusPagePaths.withPage;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pingwheel.control.Control;
import io.pingwheel.control.statuspage.StatusPageReader;
import io.pingwheel.control.statuspage.StatusPageService;
import io.pingwheel.core.Text;
import io.pingwheel.store.status.CandidateChecks;
import io.pingwheel.store.status.StatusPage;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Choosing, naming and ordering the checks of a status page. */
public final class ShownChecksPages {
    private static final int CANDIDATES_MAX = 10;

    private final StatusPageService pages;

    /** The view of the page. {@code more} says whether the search found more checks than those that are listed. */
    public record View(StatusPage page, Form form, List<CandidateChecks.Candidate> candidates, boolean more) {
        public boolean isFull() {
            return page.entries().size() >= StatusPageReader.CHECKS_MAX;
        }
    }

    public ShownChecksPages(Control control) {
        pages = control.statusPages();
    }

    /** The field that holds a check's public name. */
    public static String nameField(String uniqueKey) {
        return "name-" + uniqueKey;
    }

    public List<Page> pages() {
        return List.of(
                Page.get(PAGE + "/checks", Page.Needs.MEMBER, withPage(pages, this::show)),
                Page.post(PAGE + "/checks", Page.Needs.MEMBER, withPage(pages, this::save)));
    }

    private Future<Void> show(PageRequest request, StatusPage page) {
        Form form = request.form();
        page.entries().stream()
                .filter(entry -> !form.has(nameField(entry.uniqueKey())))
                .forEach(entry -> form.set(nameField(entry.uniqueKey()), entry.publicName()));
        return pages.candidates(page, form.text("q"), CANDIDATES_MAX + 1)
                .compose(found -> request.show(
                        "status/checks",
                        new View(
                                page,
                                form,
                                found.stream().limit(CANDIDATES_MAX).toList(),
                                found.size() > CANDIDATES_MAX)));
    }

    /** One form holds both lists, so that no button loses what was typed elsewhere. */
    private Future<Void> save(PageRequest request, StatusPage page) {
        Form form = request.form();
        names(form, page).forEach((key, name) -> {
            if (Text.readable(name).isBlank()) {
                form.fail(nameField(key), "Give it a public name.");
            } else if (Text.length(name) > StatusPageReader.NAME_LENGTH_MAX) {
                form.fail(nameField(key), "This is longer than " + StatusPageReader.NAME_LENGTH_MAX + " characters.");
            }
        });
        String query = form.text("q").isEmpty() ? "" : "?q=" + URLEncoder.encode(form.text("q"), UTF_8);
        return request.submit(
                () -> pages.setChecks(request.caller(), page.uuid(), current -> names(form, current))
                        .compose(saved -> request.done(
                                StatusPageService.CHECKS_CHANGED,
                                page.settings().title(),
                                StatusPagePaths.path(request, page, "/checks" + query))),
                () -> show(request, page));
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
}
