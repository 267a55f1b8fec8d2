@import io.pingwheel.core.Millis
@import io.pingwheel.core.Words
@import io.pingwheel.store.backend.ClusterState

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.operator.OperatorPages.View view
!{var health = view.health();}
@template.layout.page(frame = frame, title = "System", content = @`
  <h1>System</h1>
  <div id="system" class="stack" hx-get="${frame.url("/operator")}" hx-trigger="every 5s" hx-select="#system" hx-swap="outerHTML">
    @if(health.overdueMs() > ClusterState.OVERDUE_MS_MAX)
      <p class="notice danger">An alert has waited ${Words.duration(health.overdueMs())} for a notifier. Check that one is running.</p>
    @endif
    @if(health.shards().isEmpty())
      <p class="notice danger">The shards cannot be read. Check that Redis answers.</p>
    @else
      <dl class="card facts">
        <div><dt>Shards</dt><dd>@template.ui.status(kind = health.troubled() == 0 ? "up" : "down", label = health.troubled() == 0 ? "All working" : health.troubled() + " in trouble")</dd></div>
        <div><dt>Evaluators</dt><dd>${health.owners()}</dd></div>
        <div><dt>Backlog, in entries</dt><dd>${health.backlogEntries()}</dd></div>
        <div><dt>Longest lag</dt><dd>${Words.duration(health.lagMs())}</dd></div>
        <div><dt>Wait for a notifier</dt><dd>${Words.duration(health.overdueMs())}</dd></div>
      </dl>
    @endif
    <div class="card flush">
      <div class="heading"><h2>Latencies</h2><span class="muted">Of this process only, over the last two minutes</span></div>
      @if(view.latencies().isEmpty())
        <div class="empty"><p>This process serves only pages and the API. The others have their latencies at /metrics.</p></div>
      @else
        <table>
          <thead><tr><th>Step</th><th class="number">p50</th><th class="number wide-only">p90</th><th class="number">p99</th><th class="number wide-only">p99.9</th><th class="number wide-only">Count since start</th></tr></thead>
          <tbody>
            @for(var latency : view.latencies())
              <tr>
                <td>${latency.description()}</td>
                @for(int i = 0; i < latency.percentiles().size(); i++)
                  <td class="${i % 2 == 0 ? "number" : "number wide-only"}">${latency.percentiles().get(i)}</td>
                @endfor
                <td class="number wide-only">${latency.count()}</td>
              </tr>
            @endfor
          </tbody>
        </table>
      @endif
    </div>
    @if(health.shards().isPresent())
      <div class="card flush">
        <div class="heading"><h2>Shards</h2><span class="muted">Of the whole installation</span></div>
        <table>
          <thead><tr><th>Shard</th><th>State</th><th>Owner</th><th class="number">Backlog</th><th class="number">Lag</th><th class="number wide-only">Last sign of life</th></tr></thead>
          <tbody>
            @for(ClusterState.Shard shard : health.shards().get())
              <tr>
                <td>${shard.id()}</td>
                <td>@template.ui.status(kind = shard.owner().isEmpty() ? "down" : shard.isAlive() ? "up" : "grace", label = shard.owner().isEmpty() ? "No owner" : shard.isAlive() ? "Working" : "Stalled")</td>
                <td class="tight"><code>${shard.owner().map(owner -> owner.toString().substring(0, 8)).orElse("–")}</code></td>
                <td class="number">${shard.backlogEntries()}</td>
                <td class="number">${Words.duration(shard.lagMs())}</td>
                <td class="number wide-only">${shard.lifeAgeMs() == Millis.NONE ? "never" : Words.duration(shard.lifeAgeMs()) + " ago"}</td>
              </tr>
            @endfor
          </tbody>
        </table>
      </div>
    @endif
    @if(!health.sickChannels().isEmpty())
      <div class="card flush">
        <div class="heading"><h2>Channels that do not deliver</h2><span class="muted">${health.sickChannels().get(0).total()} in all projects</span></div>
        <table>
          <tbody>
            @for(ClusterState.SickChannel channel : health.sickChannels())
              <tr>
                <td class="tight">@template.ui.status(kind = channel.disabled() ? "paused" : "down", label = channel.disabled() ? "Disabled" : "Failing")</td>
                <td>${channel.name()} <span class="tag">${channel.kind()}</span><p class="help">${channel.reason()}</p></td>
              </tr>
            @endfor
          </tbody>
        </table>
      </div>
    @endif
  </div>
`)
