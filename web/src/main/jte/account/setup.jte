@import io.pingwheel.control.account.Passwords

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.page.Form view
@template.layout.card(frame = frame, title = "Welcome", content = @`
  <p class="muted">Create the first account. It owns the first project, and can invite others.</p>
  @template.ui.form(frame = frame, form = view, content = @`
    <input type="hidden" name="zone" data-browser-zone>
    @template.ui.field(form = view, name = "email", label = "Email address", type = "email", autocomplete = "username", focus = true)
    @template.ui.field(form = view, name = "password", label = "Password", type = "password", autocomplete = "new-password",
                       help = "At least " + Passwords.LENGTH_MIN + " characters.")
    <button class="primary">Create account</button>
  `)
`)
