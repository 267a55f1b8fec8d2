<%-- A button that posts. Its style is primary, danger, small or plain, or several. --%>
@param io.pingwheel.web.page.Frame frame
@param String url
@param String label
@param String style = null
@param String confirm = null
<form class="action" method="post" action="${url}" data-confirm="${confirm}">
  <input type="hidden" name="csrf" value="${frame.csrf()}">
  <button class="${style}">${label}</button>
</form>
