@import io.pingwheel.web.page.Frame
@import java.util.List

@param Frame frame
@param List<String> view
@for(String label : view)
  <option value="${label}"></option>
@endfor
