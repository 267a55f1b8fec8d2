@import io.pingwheel.web.status.StatusPagePaths

<%-- Around the dashboard's pages about one status page. The part is a path below it. --%>
@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.store.status.StatusPage page
@param String part
@param gg.jte.Content content
@template.layout.page(frame = frame, title = page.settings().title(), section = "/status-pages", assets = java.util.List.of("status.css"), content = @`
  <div class="heading">
    <h1>${page.settings().title()}</h1>
    <a class="button" href="${frame.url(page.settings().path())}">View public page</a>
  </div>
  <div class="with-side">
    <nav class="side" aria-label="Status page">
      @template.ui.tab(frame = frame, page = StatusPagePaths.path(page, ""), label = "Incidents", current = StatusPagePaths.path(page, part))
      @if(frame.mayEdit())
        @template.ui.tab(frame = frame, page = StatusPagePaths.path(page, "/checks"), label = "Checks shown", current = StatusPagePaths.path(page, part))
        @template.ui.tab(frame = frame, page = StatusPagePaths.path(page, "/settings"), label = "Page settings", current = StatusPagePaths.path(page, part))
      @endif
    </nav>
    <div class="stack">${content}</div>
  </div>
`)
