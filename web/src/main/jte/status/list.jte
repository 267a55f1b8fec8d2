@import io.pingwheel.store.status.StatusPage
@import io.pingwheel.web.status.StatusPagePaths

@param io.pingwheel.web.page.Frame frame
@param java.util.List<StatusPage> view
@template.layout.page(frame = frame, title = "Status pages", section = "/status-pages", content = @`
  <div class="heading">
    <h1>Status pages</h1>
    @if(frame.mayEdit() && !view.isEmpty())
      <a class="button primary" href="${frame.projectUrl("/status-pages/new")}">New status page</a>
    @endif
  </div>
  @if(view.isEmpty())
    <div class="card empty">
      <h2>No status pages yet</h2>
      <p>A status page shows anyone the checks that you choose, under names that you give them, with 90 days of uptime and your incidents.</p>
      @if(frame.mayEdit())
        <a class="button primary" href="${frame.projectUrl("/status-pages/new")}">New status page</a>
      @endif
    </div>
  @else
    <div class="card flush">
      <table>
        <thead><tr><th>Title</th><th>Public address</th><th class="number wide-only">Checks</th><th class="tight wide-only">Badge</th></tr></thead>
        <tbody>
          @for(StatusPage page : view)
            <tr>
              <td><a class="name" href="${frame.projectUrl(StatusPagePaths.path(page, ""))}">${page.settings().title()}</a></td>
              <td><a href="${frame.url(page.settings().path())}">${page.settings().path()}</a></td>
              <td class="number wide-only">${page.entries().size()}</td>
              <td class="tight wide-only"><div class="row"><img src="${frame.url(page.settings().path())}/badge.svg" alt="Status badge" height="20"></div></td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
`)
