@import io.pingwheel.control.account.Passwords
@import io.pingwheel.web.page.Form

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.account.AccountPages.View view
@template.layout.page(frame = frame, title = "Your account", content = @`
  <div class="stack narrow-page">
    <%-- The page has several forms, so an error that belongs to no field stands above them all. --%>
    @if(!view.form().generalError().isEmpty())
      <p class="notice danger" role="alert">${view.form().generalError()}</p>
    @elseif(!view.notice().isEmpty())
      <p class="notice" role="status">${view.notice()}</p>
    @endif
    <div>
      <h1>Your account</h1>
      <p class="muted">${frame.user().email()}</p>
    </div>
    <section class="card">
      @template.ui.form(frame = frame, form = new Form(), url = frame.url("/account/zone"), content = @`
        @template.ui.select(form = view.form(), name = "zone", label = "Time zone", options = view.zones(),
                            help = "Pages give times in this zone. Schedules keep their own.")
        <div class="row"><button>Save time zone</button></div>
      `)
    </section>
    <section class="card stack">
      <h2>Password</h2>
      @template.ui.form(frame = frame, form = new Form(), url = frame.url("/account/password"), content = @`
        <input hidden autocomplete="username" value="${frame.user().email()}">
        <div class="columns">
          @if(view.factors().hasPassword())
            @template.ui.field(form = view.form(), name = "current", label = "Current password", type = "password", autocomplete = "current-password")
          @endif
          @template.ui.field(form = view.form(), name = "password", label = "New password", type = "password", autocomplete = "new-password",
                             help = "At least " + Passwords.LENGTH_MIN + " characters.")
        </div>
        <div class="row"><button>${view.factors().hasPassword() ? "Change password" : "Set a password"}</button></div>
      `)
    </section>
    <section class="card stack">
      <div class="heading">
        <h2>Two-step sign-in</h2>
        @template.ui.status(kind = view.factors().hasTotp() ? "up" : "new", label = view.factors().hasTotp() ? "On" : "Off")
      </div>
      @if(view.factors().hasTotp())
        @template.ui.form(frame = frame, form = new Form(), url = frame.url("/account/totp/off"), content = @`
          @template.account.codeField(form = view.form())
          <div class="row"><button class="danger">Switch off</button></div>
        `)
      @else
        <p class="muted">Each sign-in also asks for a code from an authenticator app.</p>
        <div class="row"><a class="button" href="${frame.url("/account/totp")}">Set up</a></div>
      @endif
    </section>
    <section class="card heading">
      <div>
        <h2>Reports</h2>
        <p class="muted">A weekly or monthly summary by mail.</p>
      </div>
      <a class="button" href="${frame.url("/account/reports")}">Choose reports</a>
    </section>
    <section class="card heading">
      <div>
        <h2>Sign-ins</h2>
        <p class="muted">Each lasts 30 days. This ends them all, here too.</p>
      </div>
      @template.ui.action(frame = frame, url = frame.url("/account/sign-out"), label = "Sign out everywhere")
    </section>
  </div>
`)
