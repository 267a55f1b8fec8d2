@import io.pingwheel.core.check.Maintenance
@import io.pingwheel.web.maintenance.WindowView

@param io.pingwheel.web.page.Frame frame
@param java.util.List<WindowView> view
@template.layout.page(frame = frame, title = "Maintenance", section = "/maintenance", assets = java.util.List.of("maintenance.css"), content = @`
  <div class="heading">
    <h1>Maintenance</h1>
    @if(frame.mayEdit() && !view.isEmpty())
      <a class="button primary" href="${frame.projectUrl("/maintenance/new")}">Add a window</a>
    @endif
  </div>
  @if(view.isEmpty())
    <div class="card empty">
      <h2>No maintenance is planned</h2>
      <p>While a window is open, alerts for its checks are held. A check that is still down when it ends alerts then.</p>
      @if(frame.mayEdit())
        <a class="button primary" href="${frame.projectUrl("/maintenance/new")}">Add a window</a>
      @endif
    </div>
  @else
    <ul class="card flush windows">
      @for(WindowView each : view)
        <li>
          <div>
            @template.ui.status(kind = each.state().shape, label = each.state().label)
            <p class="help">${each.state().verb} @template.ui.time(frame = frame, ms = each.changeMs())</p>
          </div>
          <div>
            <strong>${each.name()}</strong>
            <span class="muted">·</span>
            @if(each.check().isPresent())
              <a href="${frame.url("/checks/" + each.check().get().uniqueKey())}">${each.check().get().name().isBlank() ? "Unnamed check" : each.check().get().name()}</a>
            @elseif(each.window().scope() instanceof Maintenance.Tagged tagged)
              checks tagged <span class="tag">${tagged.tag()}</span>
            @else
              all checks
            @endif
            <p class="help">${each.when()}</p>
          </div>
          @if(frame.mayEdit())
            <div class="row">
              @if(each.canEnd())
                @template.ui.action(frame = frame, url = frame.projectUrl(each.page() + "/end"), label = "End now", style = "small")
              @endif
              <a class="button small" href="${frame.projectUrl(each.page())}">Edit</a>
              @template.ui.action(frame = frame, url = frame.projectUrl(each.page() + "/delete"), label = "Delete", style = "small danger", confirm = "Delete this window?")
            </div>
          @endif
        </li>
      @endfor
    </ul>
  @endif
`)
