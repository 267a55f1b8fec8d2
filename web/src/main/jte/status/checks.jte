@import io.pingwheel.store.status.CandidateChecks
@import io.pingwheel.store.status.StatusPage

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.status.ShownChecksPages.View view
!{var entries = view.page().entries();}
@template.status.layout(frame = frame, page = view.page(), part = "/checks", content = @`
  <form id="search" method="get" action="${frame.url(frame.path())}" hidden></form>
  @template.ui.form(frame = frame, form = view.form(), content = @`
    <input type="hidden" name="q" value="${view.form().text("q")}">
    <section class="card flush">
      <div class="heading">
        <div>
          <h2>On the page</h2>
          <p class="help">${entries.isEmpty() ? "None yet. Give a check below a public name to show it." : "Visitors see only the public names, in this order."}</p>
        </div>
        <%-- The first button is the one that Enter presses. --%>
        <button class="primary">Save</button>
      </div>
      @for(int index = 0; index < entries.size(); index++)
        !{StatusPage.Entry entry = entries.get(index);}
        <div class="choice-row">
          @template.status.name(frame = frame, form = view.form(), uniqueKey = entry.uniqueKey(), privateName = entry.privateName())
          <div class="row">
            <button class="small" name="up" value="${entry.uniqueKey()}" aria-label="Move ${entry.publicName()} up" disabled="${index == 0}">↑</button>
            <button class="small" name="down" value="${entry.uniqueKey()}" aria-label="Move ${entry.publicName()} down" disabled="${index == entries.size() - 1}">↓</button>
            <button class="small" name="remove" value="${entry.uniqueKey()}" aria-label="Remove ${entry.publicName()}">Remove</button>
          </div>
        </div>
      @endfor
    </section>
    @if(view.isFull())
      <p class="muted">The page is full. Remove a check to add another.</p>
    @else
      <section class="card flush">
        <div class="heading">
          <h2>Add checks</h2>
          <div class="row">
            <input form="search" type="search" name="q" value="${view.form().text("q")}" placeholder="Name, slug or tag" aria-label="Search the checks">
            <button form="search">Search</button>
          </div>
        </div>
        @for(CandidateChecks.Candidate check : view.candidates())
          <div class="choice-row">
            @template.status.name(frame = frame, form = view.form(), uniqueKey = check.uniqueKey(), privateName = check.name(), tags = check.tags())
            <div class="row">
              <input type="hidden" name="candidate" value="${check.uniqueKey()}">
              <button class="small" name="add" value="${check.uniqueKey()}" aria-label="Add ${check.name()}">Add</button>
            </div>
          </div>
        @endfor
        @if(view.candidates().isEmpty())
          <p class="table-note muted">${view.form().text("q").isEmpty() ? "This project has no other checks." : "No other check matches."}</p>
        @elseif(view.more())
          <p class="table-note muted">There are more. Search to find them.</p>
        @endif
      </section>
    @endif
  `)
`)
