@import io.pingwheel.web.status.StatusPagePaths

@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.status.StatusPagePages.SettingsView view
!{var page = view.page();}
!{String url = frame.site().url() + page.settings().path();}
!{String markdown = "[![Status](" + url + "/badge.svg)](" + url + ")";}
@template.status.layout(frame = frame, page = page, part = "/settings", content = @`
  <div class="card">
    @template.ui.form(frame = frame, form = view.form(), url = frame.projectUrl(StatusPagePaths.path(page, "/settings")), content = @`
      @template.status.fields(frame = frame, form = view.form())
      <div class="row"><button class="primary">Save</button></div>
    `)
  </div>
  <div class="card stack">
    @if(page.hasLogo())
      <div class="heading">
        <img class="logo" src="${frame.url(page.settings().path())}/logo" alt="The present logo">
        @template.ui.action(frame = frame, url = frame.projectUrl(StatusPagePaths.path(page, "/logo/delete")), label = "Remove logo", style = "small")
      </div>
    @endif
    @template.ui.form(frame = frame, form = new io.pingwheel.web.page.Form(), url = frame.projectUrl(StatusPagePaths.path(page, "/logo")), upload = true, content = @`
      @template.ui.labelled(form = view.form(), name = "logo", label = "Logo", help = "PNG, JPEG or WebP, up to 256 KB.", content = @`
        <input id="f-logo" name="logo" type="file" accept="image/png,image/jpeg,image/webp" aria-describedby="f-logo-note"
               aria-invalid="${view.form().error("logo") == null ? null : "true"}" autofocus="${view.form().isFirstError("logo")}">
      `)
      <div class="row"><button>Upload</button></div>
    `)
  </div>
  <div class="card stack">
    <div class="heading">
      <h2>Share</h2>
      <img src="${frame.url(page.settings().path())}/badge.svg" alt="Status badge" height="20">
    </div>
    <dl class="share">
      <dt>Page</dt><dd>@template.ui.copy(text = url, label = "the page’s address")</dd>
      <dt>Badge</dt><dd>@template.ui.copy(text = markdown, label = "the badge as Markdown")</dd>
      <dt>JSON</dt><dd>@template.ui.copy(text = url + "/status.json", label = "the JSON’s address")</dd>
      <dt>Feed</dt><dd>@template.ui.copy(text = url + "/feed.atom", label = "the feed’s address")</dd>
    </dl>
  </div>
  <div class="card heading">
    <p class="muted">Deleting the page deletes its incidents. The checks stay.</p>
    @template.ui.action(frame = frame, url = frame.projectUrl(StatusPagePaths.path(page, "/delete")), label = "Delete page", style = "danger",
                        confirm = "Delete this status page and its incidents?")
  </div>
`)
