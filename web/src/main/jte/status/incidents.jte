@import io.pingwheel.store.status.Incident
@import io.pingwheel.web.status.StatusPagePaths
@import io.pingwheel.web.status.StatusLabels

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.status.IncidentPages.ListView view
!{String newUrl = frame.projectUrl(StatusPagePaths.path(view.page(), "/incidents/new"));}
@template.status.layout(frame = frame, page = view.page(), part = "", content = @`
  @if(view.incidents().isEmpty())
    <div class="card empty">
      <h2>No incidents</h2>
      <p>When something goes wrong, an incident tells your visitors what you know and what you are doing about it.</p>
      @if(frame.mayEdit())
        <a class="button primary" href="${newUrl}">Report an incident</a>
      @endif
    </div>
  @else
    <div class="card flush">
      <div class="heading">
        <h2>Incidents</h2>
        @if(frame.mayEdit())
          <a class="button primary" href="${newUrl}">Report an incident</a>
        @endif
      </div>
      <table>
        <thead><tr><th>Title</th><th class="tight">Status</th><th class="tight wide-only">Impact</th><th class="tight wide-only">Last update</th></tr></thead>
        <tbody>
          @for(Incident incident : view.incidents())
            <tr>
              <td><a class="name" href="${frame.projectUrl(StatusPagePaths.path(view.page(), "/incidents/" + incident.number()))}">${incident.title()}</a></td>
              <td class="tight">@template.status.stage(incident = incident)</td>
              <td class="tight wide-only">${StatusLabels.of(incident.impact())}</td>
              <td class="tight wide-only">@template.ui.time(frame = frame, ms = incident.latest().atMs())</td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
`)
