@import io.pingwheel.web.status.StatusLabels

@param io.pingwheel.store.status.Incident incident
@template.ui.status(kind = incident.isOpen() ? "grace" : "up", label = StatusLabels.of(incident.latest().stage()))
