@param io.pingwheel.web.page.Frame frame
@param java.util.List<io.pingwheel.notifier.channel.ChannelKind> view
@template.layout.page(frame = frame, title = "Add a channel", section = "/channels", assets = java.util.List.of("channels.css"), content = @`
  <div>
    <h1>Where should alerts go?</h1>
    <p class="muted">Web Push needs nothing but this browser. A webhook or Apprise reaches what is not listed.</p>
  </div>
  <div class="kinds">
    @for(io.pingwheel.notifier.channel.ChannelKind kind : view)
      <a class="card" href="${frame.projectUrl("/channels/new/" + kind.name())}" data-initial="${kind.title().substring(0, 1)}">${kind.title()}</a>
    @endfor
  </div>
`)
