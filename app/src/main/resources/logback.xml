<configuration>
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>

  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>

  <!-- A terminal or pipe that stops reading must not stop an event loop. -->
  <appender name="queue" class="ch.qos.logback.classic.AsyncAppender">
    <queueSize>4096</queueSize>
    <neverBlock>true</neverBlock>
    <appender-ref ref="console"/>
  </appender>

  <!-- These repeat, with stack traces, failures that Pingwheel reports in a line. -->
  <logger name="io.vertx.redis" level="OFF"/>
  <logger name="io.vertx.sqlclient" level="ERROR"/>
  <logger name="io.vertx.core.net.impl" level="OFF"/>
  <logger name="org.flywaydb" level="ERROR"/>

  <logger name="io.pingwheel" level="INFO"/>
  <logger name="alert" level="INFO"/>

  <root level="WARN">
    <appender-ref ref="queue"/>
  </root>
</configuration>
