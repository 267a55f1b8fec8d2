@param io.pingwheel.web.status.PublicRoutes.Absent view
@template.status.document(site = view.site(), title = view.title(), content = @`
  <div class="card empty">
    <h1>${view.title()}</h1>
    <p>${view.text()}</p>
  </div>
`)
