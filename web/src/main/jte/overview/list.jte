@import java.util.List

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.overview.ListView view
@template.layout.page(frame = frame, title = "Checks", section = "/checks", assets = List.of("overview.css", "overview.js"), content = @`
  <div class="heading">
    <h1>Checks</h1>
    @if(frame.mayEdit() && !view.isBlank())
      <a class="button primary" href="${frame.projectUrl("/checks/new")}">New check</a>
    @endif
  </div>
  @if(view.isBlank())
    <div class="card empty">
      <h2>No checks yet</h2>
      <p>A check gives a job a URL to ping each time it runs, and alerts you when a ping is late or reports a failure.</p>
      @if(frame.mayEdit())
        <a class="button primary" href="${frame.projectUrl("/checks/new")}">New check</a>
      @endif
    </div>
  @else
    @if(!view.hasChannels())
      <p class="notice warning">
        This project has no channel, so its alerts reach nobody.
        @if(frame.mayEdit())
          <a href="${frame.projectUrl("/channels/new")}">Add a channel</a>
        @endif
      </p>
    @endif
    <form class="row search" role="search" action="${frame.url(view.path())}" hx-get="${frame.url(view.path())}"
          hx-trigger="input delay:200ms, submit" hx-target="#results" hx-replace-url="true" hx-sync="#results:replace">
      <input type="search" name="q" value="${view.query().text()}" aria-label="Search checks"
             placeholder="${view.listed().large() ? "Start of a name, or a slug" : "Search"}">
      @if(!view.tags().isEmpty())
        <select name="tag" aria-label="Tag">
          <option value=" ">All tags</option>
          @for(String tag : view.tags())
            <option value="${tag}" selected="${tag.equals(view.query().tag())}">${tag}</option>
          @endfor
        </select>
      @endif
      <input type="hidden" name="status" value="${view.chosenStatus()}">
      <noscript><button>Search</button></noscript>
    </form>
    <div id="results" class="stack">
      @template.overview.results(frame = frame, view = view)
    </div>
    @if(frame.mayEdit())
      <form id="bulk" class="card row bulk" method="post" action="${frame.url(view.path())}" aria-label="Ticked checks">
        <input type="hidden" name="csrf" value="${frame.csrf()}">
        <strong id="ticked" role="status"></strong>
        <%-- Enter in the tag field presses the form's first button. --%>
        <input name="tags" placeholder="Tag" aria-label="Tags to add or remove" size="10" autocomplete="off">
        <button name="action" value="tag">Add tag</button>
        <button name="action" value="untag">Remove tag</button>
        <button name="action" value="pause" class="end">Pause</button>
        <button name="action" value="resume">Resume</button>
        <button name="action" value="delete" class="danger" data-confirm="Delete the ticked checks and their history?">Delete</button>
      </form>
    @endif
  @endif
`)
