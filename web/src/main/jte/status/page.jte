@import io.pingwheel.store.status.Incident
@import io.pingwheel.web.status.StatusLabels
@import io.pingwheel.web.status.OverallStatus
@import io.pingwheel.web.status.UptimeRow

@param io.pingwheel.web.status.PublicView view
!{var zone = view.settings().zone();}
!{String logo = view.snapshot().logo().isPresent() ? view.path("logo") : null;}
@template.status.document(site = view.site(), title = view.settings().title(), icon = logo, feed = view.path("feed.atom"), content = @`
  <header class="masthead">
    @if(logo != null)
      <img class="logo" src="${logo}" alt="">
    @endif
    <h1>${view.settings().title()}</h1>
  </header>
  @if(!view.settings().description().isEmpty())
    <p class="prose muted">${view.settings().description()}</p>
  @endif
  @if(view.stale())
    <p class="notice warning" role="alert">This page cannot be updated right now. It shows the state at @template.status.time(ms = view.snapshot().atMs(), zone = zone)</p>
  @endif
  <div class="overall heading ${view.overall().style()}">
    @template.ui.status(kind = view.overall().style(), label = view.overall().headline())
    <span class="muted">@template.status.time(ms = view.snapshot().atMs(), zone = zone)</span>
  </div>
  @for(Incident incident : view.openIncidents())
    <article id="incident-${incident.number()}" class="card stack incident ${OverallStatus.of(incident.impact()).style()}">
      <div class="heading">
        <h2>${incident.title()}</h2>
        <span class="tag">${StatusLabels.impact(incident.impact())}</span>
      </div>
      @template.status.updates(incident = incident, zone = zone)
    </article>
  @endfor
  @if(!view.checks().isEmpty())
    <h2 class="hidden-label">Uptime</h2>
    <ul class="card flush rows">
      @for(UptimeRow check : view.checks())
        @template.status.uptime(check = check)
      @endfor
    </ul>
    <p class="legend">
      <span><i class="full"></i>No downtime</span><span><i class="dip"></i>Under an hour</span><span><i class="low"></i>An hour or more</span><span><i class="none"></i>No data</span>
    </p>
  @endif
  <h2 class="section">Past incidents</h2>
  @if(view.pastIncidents().isEmpty())
    <p class="muted">None so far.</p>
  @else
    <ul class="card flush rows">
      @for(Incident incident : view.pastIncidents())
        <li id="incident-${incident.number()}">
          <details class="past" open="${incident.equals(view.pastIncidents().get(0))}">
            <summary>
              ${incident.title()}
              <span class="muted">@template.status.time(ms = incident.startedMs(), zone = zone) · ${StatusLabels.impact(incident.impact())}@if(incident.resolvedMs() > incident.startedMs()) · ${StatusLabels.duration(incident.resolvedMs() - incident.startedMs())}@endif</span>
            </summary>
            @template.status.updates(incident = incident, zone = zone)
          </details>
        </li>
      @endfor
    </ul>
  @endif
  <footer class="row muted">
    <a href="${view.path("feed.atom")}">Atom feed</a>
    <a href="${view.path("status.json")}">JSON</a>
    <span class="end">Monitored by Pingwheel</span>
  </footer>
`)
