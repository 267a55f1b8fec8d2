@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.page.Form form
@param String url = null
@param boolean upload = false
@param gg.jte.Content content
<form class="stack form" method="post" action="${url == null ? frame.url(frame.path()) : url}" enctype="${upload ? "multipart/form-data" : null}" novalidate>
  <input type="hidden" name="csrf" value="${frame.csrf()}">
  @if(!form.generalError().isEmpty())
    <p class="notice danger" role="alert">${form.generalError()}</p>
  @endif
  ${content}
</form>
