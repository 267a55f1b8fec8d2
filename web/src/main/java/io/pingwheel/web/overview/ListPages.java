package io.pingwheel.web.overview;

import io.pingwheel.control.Control;
import io.pingwheel.control.channel.ChannelService;
import io.pingwheel.control.check.CheckLister;
import io.pingwheel.control.check.CheckOperation;
import io.pingwheel.control.check.CheckService;
import io.pingwheel.control.input.Refusal;
import io.pingwheel.store.check.CheckSearch;
import io.pingwheel.store.postgres.Columns;
import io.pingwheel.web.page.Form;
import io.pingwheel.web.page.Page;
import io.pingwheel.web.page.PageRequest;
import io.vertx.core.Future;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The list of a project's checks, and what can be done to several at once. */
public final class ListPages {
    private final CheckLister lister;
    private final CheckService checks;
    private final ChannelService channels;

    public ListPages(Control control) {
        lister = control.checkLister();
        checks = control.checks();
        channels = control.channels();
    }

    public List<Page> pages() {
        return List.of(
                Page.get("/p/:project/checks", Page.Needs.READ_ONLY, this::show),
                Page.post("/p/:project/checks", Page.Needs.MEMBER, this::change));
    }

    private Future<Void> show(PageRequest request) {
        Form form = request.form();
        CheckSearch.Query query = new CheckSearch.Query(
                form.text("q"),
                form.text("tag"),
                ListView.STATUSES.stream()
                        .filter(status -> Columns.name(status).equals(form.text("status")))
                        .findFirst());
        int page = form.text("page").matches("[1-9]\\d{0,5}") ? Integer.parseInt(form.text("page")) : 1;
        String path = request.project().path("/checks");
        return lister.list(request.projectId(), query, page)
                .compose(listed -> request.wantsFragment()
                        ? request.show("overview/results", new ListView(path, query, page, listed, true))
                        : channels.list(request.projectId())
                                .compose(all -> request.show(
                                        "overview/list", new ListView(path, query, page, listed, !all.isEmpty()))));
    }

    private Future<Void> change(PageRequest request) {
        Form form = request.form();
        String list = request.project().path("/checks");
        String back = form.text("back").matches(Pattern.quote(list) + "\\?[!-~]*") ? form.text("back") : list;
        List<Long> ids = form.all("id").stream()
                .filter(id -> id.matches("\\d{1,18}"))
                .map(Long::valueOf)
                .toList();
        List<String> tags = Stream.of(form.text("tags").split("[,\\s]+", -1))
                .filter(tag -> !tag.isEmpty())
                .toList();
        String action = form.text("action");
        if (ids.isEmpty()) {
            return request.redirect(back, "Tick some checks first.");
        }
        if (action.endsWith("tag") && tags.isEmpty()) {
            return request.redirect(back, "Type a tag first.");
        }
        CheckOperation operation =
                switch (action) {
                    case "pause" -> CheckOperation.Pause.WITHOUT_END;
                    case "resume" -> new CheckOperation.Resume();
                    case "tag", "untag" -> new CheckOperation.Retag(tags, action.equals("tag"));
                    case "delete" -> new CheckOperation.Delete();
                    default -> throw new Refusal(Refusal.Kind.MALFORMED, "there is no such action");
                };
        return checks.applyToAll(request.caller(), ids, operation)
                .compose(count -> request.done(operation.onChecks(count), "", back));
    }
}
