@import io.pingwheel.control.account.Passwords

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.account.NewPassword view
@template.layout.card(frame = frame, title = view.title(), content = @`
  <p class="muted">For ${view.email()}</p>
  @template.ui.form(frame = frame, form = view.form(), content = @`
    <input type="hidden" name="zone" data-browser-zone>
    <input hidden autocomplete="username" value="${view.email()}">
    @template.ui.field(form = view.form(), name = "password", label = "Password", type = "password", autocomplete = "new-password",
                       help = "At least " + Passwords.LENGTH_MIN + " characters.", focus = true)
    <button class="primary">${view.button()}</button>
  `)
`)
