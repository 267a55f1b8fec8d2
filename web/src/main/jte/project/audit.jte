@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.project.AuditPages.View view
@template.layout.settings(frame = frame, title = "Audit log", section = "/settings/audit", assets = java.util.List.of("project.css"), content = @`
  @if(view.entries().isEmpty())
    <div class="card empty">
      <h2>${view.newest() ? "No changes yet" : "No older changes"}</h2>
      <p>Every change to this project is listed here, whether it was made on a page or with a key.</p>
    </div>
  @else
    <div class="card flush">
      <table class="audit">
        <thead><tr><th>When</th><th>Who</th><th>What</th></tr></thead>
        <tbody>
          @for(var entry : view.entries())
            <tr>
              <td class="tight muted">@template.ui.time(frame = frame, ms = entry.atMs())</td>
              <td class="actor">${entry.actor()}</td>
              <td>
                ${entry.action()} <strong>${entry.target()}</strong>
                @for(String field : entry.fields())<span class="tag">${field}</span> @endfor
              </td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
  <nav class="row" aria-label="Pages">
    @if(!view.newest())
      <a class="button" href="${frame.projectUrl("/settings/audit")}">Newest</a>
    @endif
    @if(view.olderBefore().isPresent())
      <a class="button end" href="${frame.projectUrl("/settings/audit?before=" + view.olderBefore().get())}">Older</a>
    @endif
  </nav>
`)
