<%-- Around a public page: no script, no token and nothing about who is looking. --%>
@param io.pingwheel.core.SiteRoot site
@param String title
@param String icon = null
@param String feed = null
@param gg.jte.Content content
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>${title}</title>
  <link rel="icon" href="${icon != null ? icon : site.path() + "/static/logo.svg"}">
  <link rel="stylesheet" href="${site.path()}/static/base.css">
  <link rel="stylesheet" href="${site.path()}/static/status.css">
  @if(feed != null)
    <link rel="alternate" type="application/atom+xml" title="Incidents" href="${feed}">
    <meta http-equiv="refresh" content="120">
  @endif
</head>
<body>
  <main class="public stack">${content}</main>
</body>
</html>
