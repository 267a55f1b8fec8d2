@import io.pingwheel.control.project.RoleNames
@import io.pingwheel.control.account.Passwords

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.project.InvitationPages.View view
!{var invitation = view.invitation();}
@template.layout.card(frame = frame, title = "Join " + invitation.offer().projectName(), content = @`
  <p class="muted">You are invited as ${RoleNames.noun(invitation.offer().role())}.</p>
  @if(frame.user() == null)
    @template.ui.form(frame = frame, form = view.form(), content = @`
      <input type="hidden" name="zone" data-browser-zone>
      @if(invitation.email() == null)
        @template.ui.field(form = view.form(), name = "email", label = "Email address", type = "email", autocomplete = "username", focus = true)
      @else
        <div class="field">
          <label for="f-email">Email address</label>
          <input id="f-email" name="email" value="${invitation.email()}" autocomplete="username" readonly>
        </div>
      @endif
      @template.ui.field(form = view.form(), name = "password", label = "Choose a password", type = "password", autocomplete = "new-password",
                         help = "At least " + Passwords.LENGTH_MIN + " characters.", focus = invitation.email() != null)
      <button class="primary">Create account and join</button>
    `)
    <p class="muted">Have an account? <a href="${frame.url(view.signInPath(frame.path()))}">Sign in to accept</a></p>
  @elseif(invitation.isFor(frame.user().email()))
    @template.ui.form(frame = frame, form = view.form(), content = @`
      <p>You are signed in as ${frame.user().email()}.</p>
      <button class="primary">Join the project</button>
    `)
  @else
    <p>The invitation is for ${invitation.email()}, and you are signed in as ${frame.user().email()}. Sign out, then open the link again.</p>
    @template.ui.action(frame = frame, url = frame.url("/sign-out"), label = "Sign out")
  @endif
`)
