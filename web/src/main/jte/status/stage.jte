@import io.pingwheel.web.status.Labels

@param io.pingwheel.store.status.Incident incident
@template.ui.status(kind = incident.isOpen() ? "grace" : "up", label = Labels.of(incident.latest().stage()))
