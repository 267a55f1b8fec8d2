@import io.pingwheel.store.status.Incident
@import io.pingwheel.web.status.StatusLabels

@param Incident incident
@param java.time.ZoneId zone
<ol class="updates">
  @for(int index = incident.updates().size() - 1; index >= 0; index--)
    !{Incident.Update update = incident.updates().get(index);}
    <li>
      <p><strong>${StatusLabels.of(update.stage())}</strong> <span class="muted">@template.status.time(ms = update.atMs(), zone = zone)</span></p>
      <p class="prose">${update.message()}</p>
    </li>
  @endfor
</ol>
