@import io.pingwheel.store.status.Incident
@import io.pingwheel.web.page.Form
@import io.pingwheel.web.status.IncidentPages
@import io.pingwheel.web.status.StatusLabels

@param io.pingwheel.web.page.Frame frame
@param IncidentPages.OneView view
!{Incident incident = view.incident();}
!{Form form = view.form();}
@template.status.layout(frame = frame, page = view.page(), part = "", content = @`
  <div class="heading">
    <h2>${incident.title()} <span class="tag">${StatusLabels.impact(incident.impact())}</span></h2>
    @template.status.stage(incident = incident)
  </div>
  @if(frame.mayEdit())
    <div class="card">
      @template.ui.form(frame = frame, form = form, url = frame.projectUrl(view.path("/updates")), content = @`
        @template.ui.select(form = form, name = "status", label = "Status", options = StatusLabels.options(Incident.Stage.values()))
        @template.ui.textarea(form = form, name = "message", label = "What is new?", help = "Plain text. It is public at once.")
        <div class="row"><button class="primary">Post update</button></div>
      `)
    </div>
  @endif
  <div class="card">
    <ol class="updates">
      @for(int place = incident.updates().size(); place > 0; place--)
        !{Incident.Update update = incident.updates().get(place - 1);}
        !{String field = IncidentPages.messageField(place);}
        !{String url = frame.projectUrl(view.path("/updates/" + place));}
        <li>
          <p><strong>${StatusLabels.of(update.stage())}</strong> <span class="muted">@template.ui.time(frame = frame, ms = update.atMs())</span></p>
          <p class="prose">${update.message()}</p>
          @if(frame.mayEdit())
            <details class="correct" open="${form.error(field) != null}">
              <summary>Edit</summary>
              @template.ui.form(frame = frame, form = new Form(), url = url, content = @`
                @template.ui.textarea(form = form, name = field, label = "Message")
                <div class="row"><button>Save message</button></div>
              `)
            </details>
          @endif
        </li>
      @endfor
    </ol>
  </div>
  @if(frame.mayEdit())
    <details class="card" open="${form.error("title") != null || form.error("impact") != null}">
      <summary>Change or delete</summary>
      <div class="stack">
        @template.ui.form(frame = frame, form = new Form(), url = frame.projectUrl(view.path("")), content = @`
          <div class="columns">
            @template.ui.field(form = form, name = "title", label = "Title")
            @template.ui.select(form = form, name = "impact", label = "Impact", options = StatusLabels.options(Incident.Impact.values()))
          </div>
          <div class="row"><button>Save</button></div>
        `)
        <hr>
        @template.ui.action(frame = frame, url = frame.projectUrl(view.path("/delete")), label = "Delete incident", style = "danger",
                            confirm = "Delete this incident and its updates?")
      </div>
    </details>
  @endif
`)
