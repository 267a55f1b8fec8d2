<%-- Each kind has a shape and a word as well as a colour: up, grace, down, paused or new. --%>
@param String kind
@param String label = null
<span class="status ${kind}">${label != null ? label : kind.equals("grace") ? "Late" : Character.toUpperCase(kind.charAt(0)) + kind.substring(1)}</span>
