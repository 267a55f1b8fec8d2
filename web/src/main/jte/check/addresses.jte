@import io.pingwheel.web.check.PingAddresses
@import io.pingwheel.web.page.Frame

@param Frame frame
@param PingAddresses view
@param boolean prominent
<section class="card stack addresses ${prominent ? "prominent" : ""}" aria-label="How to ping">
  @if(prominent)
    <div>
      <h2>Connect your job</h2>
      <p class="muted">Have it request this URL each time it succeeds. Watching starts with the first ping, which shows here as it arrives.</p>
    </div>
  @endif
  <div class="address"><h3>Ping URL</h3>@template.ui.copy(text = view.url(), label = "the ping URL")</div>
  <details open="${prominent}">
    <summary>Other addresses and snippets</summary>
    <div class="stack">
      @if(view.slugUrl().isPresent())
        <div class="address"><h3>By slug</h3>@template.ui.copy(text = view.slugUrl().get(), label = "the slug URL")</div>
        @if(view.facts().slugShared())
          <p class="notice warning">Another check has the same slug, so pings to this URL are refused.</p>
        @endif
      @endif
      <div class="address"><h3>By mail</h3>@template.ui.copy(text = view.mailAddress(), label = "the mail address")</div>
      <div class="snippets" role="group" aria-label="Snippets">
        @for(PingAddresses.Snippet snippet : view.snippets())
          <label><input class="hidden-label" type="radio" name="snippet" checked="${snippet.label().equals("curl")}">${snippet.label()}</label>
          @template.ui.copy(text = snippet.code(), label = "the " + snippet.label() + " snippet")
        @endfor
      </div>
    </div>
  </details>
</section>
