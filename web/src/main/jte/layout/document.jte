@import gg.jte.Content
@import io.pingwheel.web.page.Frame
@import java.util.List

@param Frame frame
@param String title
@param List<String> assets = java.util.List.of()
@param Content content
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <meta name="csrf-token" content="${frame.csrf()}">
  <meta name="htmx-config" content='{"allowEval": false, "includeIndicatorStyles": false, "historyCacheSize": 0, "refreshOnHistoryMiss": true}'>
  <title>${title} · Pingwheel</title>
  <link rel="icon" href="${frame.url("/static/logo.svg")}">
  <link rel="apple-touch-icon" href="${frame.url("/static/icon-full.png")}">
  <link rel="manifest" href="${frame.url("/manifest.json")}">
  <link rel="stylesheet" href="${frame.url("/static/base.css")}">
  <script defer src="${frame.url("/static/htmx.js")}"></script>
  <script defer src="${frame.url("/static/base.js")}"></script>
  @if(frame.user() != null)
    <script defer src="${frame.url("/static/pwa.js")}"></script>
  @endif
  @for(String asset : assets)
    @if(asset.endsWith(".css"))
      <link rel="stylesheet" href="${frame.url("/static/" + asset)}">
    @else
      <script defer src="${frame.url("/static/" + asset)}"></script>
    @endif
  @endfor
</head>
<body>
  ${content}
</body>
</html>
