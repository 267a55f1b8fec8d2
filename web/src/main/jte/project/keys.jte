@import io.pingwheel.store.project.KeyKind

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.project.KeyPages.View view
@template.layout.settings(frame = frame, title = "Keys", section = "/settings/keys", content = @`
  <div class="stack narrow-page">
    @for(var key : view.apiKeys())
      !{boolean writes = key.kind() == KeyKind.READ_WRITE;}
      !{String url = frame.projectUrl("/settings/keys/" + key.kind().word());}
      <section class="card stack">
        <div class="heading">
          <div>
            <h2>${writes ? "Read-write" : "Read-only"} key</h2>
            <p class="muted">${writes ? "Manages checks and channels through the API." : "Reads statuses and metrics, and no ping URL."}</p>
            <p class="help">@if(key.exists())Made @template.ui.time(frame = frame, ms = key.madeMs())@else None yet@endif</p>
          </div>
          <div class="row">
            @if(key.exists())
              @template.ui.action(frame = frame, url = url + "/rotate", label = "Rotate", confirm = "Make a new key? The old one stops working at once.")
              @template.ui.action(frame = frame, url = url + "/revoke", label = "Revoke", style = "danger", confirm = "Revoke the key? It stops working at once.")
            @else
              @template.ui.action(frame = frame, url = url + "/rotate", label = "Make a key")
            @endif
          </div>
        </div>
        @if(key.secret().isPresent())
          <p class="notice warning">Copy the key now: it is not shown again. Send it in the <code>X-Api-Key</code> header.</p>
          @template.ui.copy(text = key.secret().get(), label = "the new key")
        @endif
      </section>
    @endfor
    <section class="card stack">
      <div class="heading">
        <div>
          <h2>Ping key</h2>
          <p class="muted">Pings a check by its slug, at <code>/ping/&lt;key&gt;/&lt;slug&gt;</code>.</p>
        </div>
        @if(view.pingKey().isPresent())
          @template.ui.action(frame = frame, url = frame.projectUrl("/settings/keys/ping/rotate"), label = "Rotate",
                              confirm = "Make a new ping key? Pings with the old one are refused at once, so their checks will go down.")
        @else
          @template.ui.action(frame = frame, url = frame.projectUrl("/settings/keys/ping/rotate"), label = "Make a key")
        @endif
      </div>
      @if(view.pingKey().isPresent())
        @template.ui.copy(text = view.pingKey().get(), label = "the ping key")
      @endif
    </section>
  </div>
`)
