@import io.pingwheel.control.account.Passwords

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.account.SignUpPages.View view
@template.layout.card(frame = frame, title = "Create an account", content = @`
  @template.ui.form(frame = frame, form = view.form(), content = @`
    @template.ui.field(form = view.form(), name = "email", label = "Email address", type = "email", autocomplete = "username", focus = true)
    @if(view.hasRelay())
      <button class="primary">Mail me a link</button>
    @else
      <input type="hidden" name="zone" data-browser-zone>
      @template.ui.field(form = view.form(), name = "password", label = "Password", type = "password", autocomplete = "new-password",
                         help = "At least " + Passwords.LENGTH_MIN + " characters.")
      <button class="primary">Create account</button>
    @endif
  `)
  <p><a href="${frame.url("/sign-in")}">I have an account</a></p>
`)
