@param io.pingwheel.web.page.Frame frame
@param String page
@param String label
@param String current
<a href="${frame.projectUrl(page)}" aria-current="${page.equals(current) ? "page" : null}">${label}</a>
