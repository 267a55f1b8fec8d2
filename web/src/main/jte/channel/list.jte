@import io.pingwheel.web.channel.ChannelView

@param io.pingwheel.web.page.Frame frame
@param java.util.List<ChannelView> view
@template.layout.page(frame = frame, title = "Channels", section = "/channels", assets = java.util.List.of("channels.css"), content = @`
  <div class="heading">
    <h1>Channels</h1>
    @if(frame.mayEdit() && !view.isEmpty())
      <a class="button primary" href="${frame.projectUrl("/channels/new")}">Add a channel</a>
    @endif
  </div>
  @if(view.isEmpty())
    <div class="card empty">
      <h2>Nobody is alerted yet</h2>
      <p>A channel is where alerts go: a chat, a mailbox, a pager, this browser or a program of yours.</p>
      @if(frame.mayEdit())
        <a class="button primary" href="${frame.projectUrl("/channels/new")}">Add a channel</a>
      @endif
    </div>
  @else
    <div class="card flush">
      <table>
        <thead>
          <tr><th>State</th><th>Channel</th><th class="wide-only">Used by</th><th class="wide-only">Last attempt</th><th><span class="hidden-label">Actions</span></th></tr>
        </thead>
        <tbody>
          @for(ChannelView channel : view)
            <tr>
              <td class="tight">@template.ui.status(kind = channel.state().shape, label = channel.state().label)</td>
              <td>
                <a class="name" href="${frame.projectUrl(channel.page())}">${channel.name()}</a>
                @if(!channel.name().equals(channel.kindTitle()))<span class="tag">${channel.kindTitle()}</span>@endif
                @if(frame.mayEdit() && !channel.problem().isEmpty())<p class="help">${channel.problem()}</p>@endif
                @if(channel.health().givenUp() > 0)<p class="error">${ChannelView.count(channel.health().givenUp(), "alert")} given up</p>@endif
              </td>
              <td class="tight wide-only">${ChannelView.count(channel.health().checks(), "check")}</td>
              <td class="tight wide-only">@template.ui.time(frame = frame, ms = channel.health().lastAttemptMs(), none = "never")</td>
              <td class="tight">
                @if(frame.mayEdit() && channel.state() != ChannelView.State.UNLINKED)
                  @template.ui.action(frame = frame, url = frame.projectUrl(channel.page() + "/test"), label = "Test", style = "small")
                @endif
              </td>
            </tr>
          @endfor
        </tbody>
      </table>
    </div>
  @endif
`)
