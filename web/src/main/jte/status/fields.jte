@param io.pingwheel.web.page.Frame frame
@param io.pingwheel.web.page.Form form
@param boolean isNew = false
@template.ui.field(form = form, name = "title", label = "Title", placeholder = "Acme status", focus = isNew)
@template.ui.field(form = form, name = "slug", label = "Address", placeholder = "acme",
                   help = "What follows " + frame.site().url() + "/status/. " + (isNew ? "Left empty, it is made from the title." : "Changing it breaks links to the page."))
@template.ui.textarea(form = form, name = "description", label = "Description", help = "Optional. Shown below the title.")
@template.ui.field(form = form, name = "tz", label = "Time zone", placeholder = "Europe/Riga", help = "For the page’s days and times.")
