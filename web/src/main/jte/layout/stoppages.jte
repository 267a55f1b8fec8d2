@import io.pingwheel.store.health.Stoppage

<%-- The banner that says what stops verdicts or deliveries. Only an operator sees the details and the remedy. --%>
@param io.pingwheel.web.page.Frame frame
@param String view = ""
@for(Stoppage stoppage : frame.stoppages())
  <p class="stoppage notice ${stoppage.isOngoing() ? "danger" : "warning"}" role="alert">${frame.isOperator() ? frame.diagnosis().describe(stoppage) : stoppage.summary()}</p>
@endfor
