@import io.pingwheel.core.Millis
@import io.pingwheel.web.channel.ChannelView

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.channel.ChannelPages.Details view
!{ChannelView channel = view.channel();}
!{String url = frame.projectUrl(channel.page());}
!{boolean disabled = channel.state() == ChannelView.State.DISABLED;}
@template.layout.page(frame = frame, title = channel.name(), section = "/channels", assets = java.util.List.of("channels.css"), content = @`
  <div class="heading">
    <h1>${channel.name()}</h1>
    @if(frame.mayEdit())
      <div class="row">
        @if(view.linkCode().isEmpty())
          @template.ui.action(frame = frame, url = url + "/test", label = "Send a test", style = "primary")
        @endif
        <a class="button" href="${url}/edit">Edit</a>
        @template.ui.action(frame = frame, url = url + (disabled ? "/enable" : "/disable"), label = disabled ? "Enable" : "Disable")
        @template.ui.action(frame = frame, url = url + "/delete", label = "Delete", style = "danger", confirm = "Delete this channel, with its log and its waiting alerts?")
      </div>
    @endif
  </div>
  @if(view.form().hasErrors())
    <p class="notice danger" role="alert">${view.form().generalError()}</p>
  @endif
  @if(frame.mayEdit())
    @if(disabled)
      <p class="notice warning">It gets no alerts: ${channel.problem()}</p>
    @elseif(channel.state() == ChannelView.State.FAILING)
      <p class="notice danger" role="alert">The last attempt failed: ${channel.problem()}</p>
    @endif
    @if(channel.health().failingTold())
      <p class="notice warning">It has delivered nothing for over an hour, and Pingwheel keeps trying. Once it is repaired, a successful test sends the waiting alerts at once.</p>
    @endif
    @if(!view.linkCode().isEmpty())
      <div class="card stack">
        <h2>Link a chat</h2>
        <p>Send this to your bot. In a group, topic or channel, add the bot and write <code>/start@your_bot</code> before the code.</p>
        @template.ui.copy(text = "/start " + view.linkCode(), label = "the message")
        @template.ui.action(frame = frame, url = url + "/link", label = "I have sent it", style = "primary")
      </div>
    @endif
  @endif
  <dl class="card facts">
    <div><dt>State</dt><dd>@template.ui.status(kind = channel.state().shape, label = channel.state().label)</dd></div>
    @if(channel.health().failingSinceMs() != Millis.NONE)
      <div><dt>Failing since</dt><dd>@template.ui.time(frame = frame, ms = channel.health().failingSinceMs(), none = "")</dd></div>
    @endif
    <div><dt>Kind</dt><dd>${channel.kindTitle()}</dd></div>
    <div><dt>Used by</dt><dd>${ChannelView.count(channel.health().checks(), "check")}</dd></div>
    <div><dt>Waiting</dt><dd>${ChannelView.count(channel.health().waiting(), "alert")}</dd></div>
    <div><dt>Given up</dt><dd>${ChannelView.count(channel.health().givenUp(), "alert")}</dd></div>
  </dl>
  @template.channel.log(frame = frame, view = view, url = url, mayResend = frame.mayEdit() && !disabled)
`)
