@import io.pingwheel.control.project.RoleNames
@import io.pingwheel.store.account.MemberRole

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.project.ProjectPages.View view
!{var blank = new io.pingwheel.web.page.Form();}
@template.layout.settings(frame = frame, title = "General", section = "/settings", content = @`
  <div class="stack narrow-page">
    <section class="card stack">
      @if(frame.may(MemberRole.MANAGER))
        @template.ui.form(frame = frame, form = view.form(), url = frame.projectUrl("/settings"), content = @`
          @template.ui.field(form = view.form(), name = "name", label = "Project name")
          <div class="row"><button class="primary">Rename</button></div>
        `)
      @else
        <dl class="facts"><div><dt>Project name</dt><dd>${frame.project().projectName()}</dd></div></dl>
      @endif
    </section>
    @if(!view.limits().rows().isEmpty())
      <section id="limits" class="card stack">
        <h2>Limits</h2>
        <dl class="facts">
          @for(var row : view.limits().rows())
            <div><dt>${row.label()}</dt><dd>${row.use()}</dd></div>
          @endfor
        </dl>
        @if(view.limits().storageFull())
          <p class="notice warning">Pings count as usual, but their bodies are not kept until older ones have left the logs.</p>
        @endif
        <p class="muted">The server's operator sets these limits.</p>
      </section>
    @endif
    @if(frame.may(MemberRole.OWNER) && !view.others().isEmpty())
      <section class="card stack">
        <h2>Hand the project over</h2>
        @template.ui.form(frame = frame, form = blank, url = frame.projectUrl("/settings/hand-over"), content = @`
          @template.ui.select(form = view.form(), name = "heir", label = "New owner", options = view.heirs(), help = "You stay as a manager.")
          <div class="row"><button data-confirm="Hand the project over? Only an owner can give it back.">Hand over</button></div>
        `)
      </section>
    @endif
    <section class="card heading">
      <div>
        <h2>Leave the project</h2>
        <p class="muted">
          @if(view.onlyOwner())
            You are its only owner, so hand it over before you leave.
          @else
            You are ${RoleNames.noun(frame.project().role())}. To come back, you will need an invitation.
          @endif
        </p>
      </div>
      @if(!view.onlyOwner())
        @template.ui.action(frame = frame, url = frame.projectUrl("/settings/leave"), label = "Leave", style = "danger", confirm = "Leave this project?")
      @endif
    </section>
    @if(frame.may(MemberRole.OWNER))
      <details class="card" open="${view.form().error("confirmation") != null}">
        <summary>Delete the project</summary>
        @template.ui.form(frame = frame, form = blank, url = frame.projectUrl("/settings/delete"), content = @`
          <p class="notice danger">Its checks, their history, its channels and its keys go for good. Nothing will watch its jobs.</p>
          @template.ui.field(form = view.form(), name = "confirmation", label = "Type “" + frame.project().projectName() + "” to confirm")
          <div class="row"><button class="danger">Delete for good</button></div>
        `)
      </details>
    @endif
  </div>
`)
